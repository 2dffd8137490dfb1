import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { watch } from 'chokidar';
import { errorMessage } from '../base/errors.js';
import { printable } from '../base/text.js';
import { clearTimeout, setTimeout, type Timer } from '../base/time.js';
import { defaultDataDir } from '../device/default-device.js';
import { isFile, isFolder } from '../project/find-file.js';
import { shortPath } from '../project/load-error.js';
import { rootAround } from '../project/read-project.js';

/** An editor saves in several steps, and several files at once. */
const QUIET_MS = 60;
/** What builds, package managers and editors write. */
const IGNORED =
  /^(\.|#|(node_modules|oh_modules|build|dist|coverage)$)|(~|___jb_\w+___|\.(tmp|swp|log))$/;
const CODE = /\.(ets|[cm]?[jt]s)$/;
const SOURCE = /\.(ets|[cm]?[jt]s|json5?)$|[\\/]resources[\\/]/;

/** Calls `restart` after each burst of changes to the code, settings or resources around `paths`. */
export async function watchFiles(
  paths: readonly string[],
  { dataDir = defaultDataDir() }: { readonly dataDir?: string },
  restart: () => void,
): Promise<void> {
  const roots = (paths.length > 0 ? paths : ['.']).map((path) => folderAround(resolve(path)));
  const watcher = watch(roots, {
    ignoreInitial: true,
    ignored: (path, stats) =>
      !roots.includes(resolve(path)) &&
      (IGNORED.test(basename(path)) ||
        resolve(path) === resolve(dataDir) ||
        (stats?.isFile() === true && !SOURCE.test(path))),
  });
  // A report that the run itself writes must not start another.
  const isStrayJson = (path: string): boolean =>
    /(?<![\\/]resources[\\/].*|[\\/]package)\.json$/.test(path) &&
    !Object.entries(watcher.getWatched())
      .flatMap(([folder, names]) => names.map((name) => join(folder, name)))
      .some((file) => CODE.test(file) && isFile(file) && imports(file, parse(path).name));
  let timer: Timer | undefined;
  watcher.on('error', (error) => say(`arkdata: Not all is watched: ${errorMessage(error)}`));
  watcher.on('all', (event, path) => {
    if (event.endsWith('Dir') || isStrayJson(path)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      say(`\n${shortPath(path)} changed. Starting again.`);
      restart();
    }, QUIET_MS);
  });
  await once(watcher, 'ready').catch(() => undefined);
}

/** The project of a path. Without one: the working folder if the path is in it, or else its own. */
function folderAround(path: string): string {
  const folder = isFolder(path) ? path : dirname(path);
  return rootAround(join(folder, 'any')) ?? (shortPath(path) === path ? folder : process.cwd());
}

function imports(file: string, jsonName: string): boolean {
  const found = readFileSync(file, 'utf8').matchAll(/(?:from|import|require)[\s(]*['"](.+?)['"]/g);
  return [...found].some(([, specifier]) => basename(specifier!, '.json') === jsonName);
}

export function announceWatching(): void {
  say('Watching for changes (Ctrl-C stops it)');
}

function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
