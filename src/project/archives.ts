// What DevEco would unpack or generate inside a project goes to a temporary folder instead.
import { mkdirSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, parse, sep } from 'node:path';
import { errorMessage } from '../base/errors.js';
import { makeTempFolder } from '../base/temp-folder.js';
import { isFile, isFolder, namesIn } from './find-file.js';
import { checkSize } from './limits.js';
import { LoadError, shortPath } from './load-error.js';

let scratch: string | undefined;
let folders = 0;

/** By the path and the time of each archive. */
const unpacked = new Map<string, { archive: string; root: string }>();

/** An empty folder that lasts as long as the process. */
export function newScratchFolder(name: string): string {
  scratch ??= realpathSync.native(makeTempFolder('arkdata-build-').path);
  const folder = join(scratch, String(++folders), name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function isArchive(path: string): boolean {
  return /\.(har|tgz)$/i.test(path) && isFile(path);
}

/** The folder of the package in a `.har` or `.tgz` file. */
export function unpack(archive: string): string {
  const key = `${statSync(archive).mtimeMs} ${archive}`;
  const known = unpacked.get(key);
  if (known) return known.root;
  const folder = newScratchFolder(parse(archive).name);
  const tar = createRequire(import.meta.url)('tar') as typeof import('tar');
  let bytes = 0;
  try {
    tar.extract({
      file: archive,
      cwd: folder,
      sync: true,
      strict: true,
      filter: (_, entry) => {
        checkSize(archive, (bytes += entry.size), 'the content of an archive');
        return 'type' in entry && /File|Directory/.test(entry.type);
      },
    });
  } catch (error) {
    if (error instanceof LoadError) throw error;
    throw new LoadError(
      `${shortPath(archive)} cannot be unpacked (${errorMessage(error)}). Build or download it again.`,
    );
  }
  const [only, ...others] = namesIn(folder).filter((name) => !name.startsWith('.'));
  const wrapped = only !== undefined && others.length === 0 && isFolder(join(folder, only));
  const root = wrapped ? join(folder, only) : folder;
  unpacked.set(key, { archive, root });
  return root;
}

/** The archive that `path` was unpacked from. */
export function archiveOf(path: string): string | undefined {
  return [...unpacked.values()].find(({ root }) => (path + sep).startsWith(root + sep))?.archive;
}
