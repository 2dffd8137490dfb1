import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { join, resolve } from 'node:path';
import { errorCode, errorMessage } from '../base/errors.js';
import { printable } from '../base/text.js';
import { clearTimeout, setTimeout } from '../base/time.js';
import { shortPath } from '../project/load-error.js';

/** An editor saves in several steps, and several files at once. */
const QUIET_MS = 40;
/** What builds, package managers and editors write. */
const IGNORED =
  /^(\.|#|(node_modules|oh_modules|build|dist|coverage)$)|(~|___jb_\w+___|\.(tmp|swp|log))$/;
/** Code, configuration and resources. A file that the run itself writes must not start another. */
const SOURCE = /\.(ets|[cm]?[jt]s|json5)$|[\\/]resources[\\/]/;

/**
 * Calls `onSave` with a changed file after each burst of changes under the folders, except for those
 * in `outputs`. Returns the function that stops it.
 */
export function watchFiles(
  roots: readonly string[],
  outputs: readonly string[],
  onSave: (file: string) => void,
): () => void {
  // Node's own recursive watch would, on Linux, enter every package folder.
  const watchers = new Map<string, FSWatcher>();
  const skipped = outputs.map((output) => resolve(output));
  let timer: ReturnType<typeof setTimeout> | undefined;

  const leave = (folder: string): void => {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  };
  const counts = (folder: string, name: string): boolean =>
    !IGNORED.test(name) && !skipped.includes(join(folder, name));
  const enter = (folder: string): void => {
    // A folder that was removed and made again needs a new watcher.
    leave(folder);
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      const watcher = watch(folder, (event, name) => {
        if (name === null || !counts(folder, name)) return;
        const path = join(folder, name);
        if (event === 'rename') enter(path);
        // Windows reports a folder as changed when anything in it has, which its own watcher judges.
        if (watchers.has(path) ? event !== 'rename' : !SOURCE.test(path)) return;
        clearTimeout(timer);
        timer = setTimeout(() => onSave(path), QUIET_MS);
      });
      watchers.set(
        folder,
        watcher.on('error', () => leave(folder)),
      );
      for (const entry of entries) {
        if (entry.isDirectory() && counts(folder, entry.name)) enter(join(folder, entry.name));
      }
    } catch (error) {
      const code = errorCode(error);
      if (code === 'ENOSPC' || code === 'EMFILE')
        process.stderr.write(
          `arkdata: ${printable(folder)} is not watched: ${printable(errorMessage(error))}\n`,
        );
    }
  };

  for (const root of roots) enter(resolve(root));
  return () => {
    clearTimeout(timer);
    [...watchers.keys()].forEach(leave);
  };
}

export function announceWatching(): void {
  process.stderr.write('Watching for changes (Ctrl-C stops it)\n');
}

export function announceSave(file: string): void {
  process.stderr.write(`\n${printable(shortPath(file))} changed. Starting again.\n`);
}
