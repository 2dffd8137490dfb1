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
import { basename, dirname, join, toNamespacedPath } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from './errors.js';
import { isTransient } from './transient.js';

const HELD_CODES: readonly unknown[] = ['EBUSY', 'EPERM', 'EACCES', 'ENOTEMPTY'];
const RETRY_PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 640];

/** Replaces a file so that a crash leaves the old content or the new, whole. */
export function writeFileAtomic(path: string, content: string | Uint8Array, mode?: number): void {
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
  retryWhileHeld(() => rmSync(path, { recursive: true, force: true }));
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
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The names in a folder, sorted; none if there is no such folder. */
export function listFolder(path: string): string[] {
  try {
    return readdirSync(path).sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** On a file system that ignores case, the file of another name that `path` leads to. */
export function namesakeOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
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
