// A transient folder ends with its process, so its files need no flush to the disk. While it is
// unseen, nobody has been given its path, and what is only there to be found need not exist yet.
import { sep } from 'node:path';

/** By folder: while it is unseen, the work that waits. */
const folders = new Map<string, (() => void)[] | undefined>();

/** Returns the function that forgets the folder. */
export function markTransient(folder: string): () => void {
  folders.set(folder, undefined);
  return () => folders.delete(folder);
}

export function markUnseen(transientFolder: string): void {
  folders.set(transientFolder, []);
}

export function isTransient(path: string): boolean {
  return folderOf(path) !== undefined;
}

/** Runs `work` now, or if `path` is in a transient folder that is still unseen, once it is seen. */
export function onceSeen(path: string, work: () => void): void {
  const waiting = folders.get(folderOf(path) ?? '');
  if (waiting) waiting.push(work);
  else work();
}

/** To be called before anything looks into the folder that holds `path`. */
export function markSeen(path: string): void {
  const folder = folderOf(path) ?? '';
  const waiting = folders.get(folder);
  if (!waiting) return;
  folders.set(folder, undefined);
  for (const work of waiting) work();
}

function folderOf(path: string): string | undefined {
  for (const folder of folders.keys()) {
    if (path === folder || path.startsWith(folder + sep)) return folder;
  }
  return undefined;
}
