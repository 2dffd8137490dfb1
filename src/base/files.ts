import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, sep, toNamespacedPath } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from './errors.js';
import { isTransient, markSeen, transientFolderOf } from './transient.js';

const HELD_CODES: readonly unknown[] = ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'];
const RETRY_PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 640];

/** Replaces a file so that a crash leaves the old content or the new, whole. */
export function writeFileAtomic(path: string, content: string | Uint8Array, mode?: number): void {
  const folder = transientFolderOf(path);
  if (folder?.keeps(path)) return void folder.files.set(path, Buffer.from(content));
  mkdirSync(dirname(path), { recursive: true });
  // Short, because the file's own name may be as long as a name can be.
  const draft = join(dirname(path), `.draft-${threadId}.${process.pid}.tmp`);
  try {
    const descriptor = openSync(draft, 'w', mode);
    try {
      writeFileSync(descriptor, content);
      if (!isTransient(path)) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renamePath(draft, path);
  } catch (error) {
    removePath(draft);
    throw error;
  }
}

/** Renames a file or folder, waiting a little for another program to let go of it. */
export function renamePath(from: string, to: string): void {
  for (const path of [from, to]) if (transientFolderOf(path)?.keeps(path)) markSeen(path);
  retryWhileHeld(() => renameSync(from, to));
}

/** Moves what cannot be read out of the way, to `<path>.aside-<n>`, and says where. */
export function moveAside(path: string): string {
  let attempt = 1;
  while (existsSync(`${path}.aside-${attempt}`)) attempt++;
  renamePath(path, `${path}.aside-${attempt}`);
  return `${path}.aside-${attempt}`;
}

/** Removes a file or a whole folder, if it is there, with the same patience. */
export function removePath(path: string): void {
  const folder = transientFolderOf(path);
  for (const file of folder?.filesIn(path) ?? []) folder?.files.delete(file);
  if (folder && !folder.isOnDisk) return;
  retryWhileHeld(() => rmSync(path, { recursive: true, force: true }));
}

/** Removes a file, if it is there. Throws for a folder. */
export function removeFile(path: string): void {
  if (!transientFolderOf(path)?.files.delete(path)) rmSync(path, { force: true });
}

/** Windows cannot move or remove an open file, and virus scanners open each new one briefly. */
function retryWhileHeld(change: () => void): void {
  for (const pauseMs of process.platform === 'win32' ? RETRY_PAUSES_MS : []) {
    try {
      return change();
    } catch (error) {
      if (!HELD_CODES.includes(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  change();
}

/**
 * The path to give native code. On Windows it has the `\\?\` prefix that lifts the limit of 260
 * characters, which Node.js adds by itself in its own calls.
 */
export function longPath(path: string): string {
  return toNamespacedPath(path);
}

export function readFileIfPresent(path: string): Buffer | undefined {
  const folder = transientFolderOf(path);
  if (folder?.keeps(path)) return folder.files.get(path);
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Whether a folder at `path`, or a file above it, keeps a file from being there. */
export function isObstructed(path: string): boolean {
  let nearest = path;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  return isFolder(nearest) === (nearest === path);
}

/** The names in a folder, sorted; none if there is no such folder. */
export function listFolder(path: string): string[] {
  const folder = transientFolderOf(path);
  if (!folder?.keeps(path)) return listOnDisk(path);
  const inMemory = folder.filesIn(path).map((file) => file.slice(path.length).split(sep)[1] ?? '');
  const onDisk = folder.isOnDisk && existsSync(path) ? listOnDisk(path) : [];
  return [...new Set([...inMemory, ...onDisk])].filter(Boolean).sort();
}

function listOnDisk(path: string): string[] {
  try {
    return readdirSync(path).sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** What is at `path`; undefined if there is nothing that can be reached. */
export function kindOf(path: string): 'file' | 'folder' | 'other' | undefined {
  const folder = transientFolderOf(path);
  if (folder?.files.has(path)) return 'file';
  if (folder?.filesIn(path).length) return 'folder';
  if (folder && !folder.isOnDisk) return undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other');
  } catch {
    return undefined;
  }
}

export const isPresent = (path: string): boolean => kindOf(path) !== undefined;

export const isFolder = (path: string): boolean => kindOf(path) === 'folder';

/** On a file system that ignores case, the file of another name that `path` leads to. */
export function namesakeOf(path: string): string | undefined {
  // Two files in memory would become one when written, so the disk is asked now.
  for (const file of transientFolderOf(path)?.files.keys() ?? []) {
    if (file !== path && file.toLowerCase() === path.toLowerCase()) markSeen(dirname(file));
  }
  if (!isPresent(path)) return undefined;
  const own = basename(path).normalize();
  const names = listFolder(dirname(path)).map((name) => name.normalize());
  if (names.includes(own)) return undefined;
  return names.find((name) => name.toLowerCase() === own.toLowerCase());
}

/** Says why `namesake` and the file at `path` cannot both exist here. */
export function describeCaseClash(path: string, namesake: string): string {
  return (
    `${basename(path)} and ${namesake} are two files on a device, but one on this file system, ` +
    'which ignores case. Use names that differ in more than case'
  );
}
