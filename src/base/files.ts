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
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from './errors.js';

/** Replaces a file so that a crash leaves the old content or the new, whole. */
export function writeFileAtomic(path: string, content: string | Uint8Array, mode?: number): void {
  mkdirSync(dirname(path), { recursive: true });
  // Short, because the file's own name may be as long as a name can be.
  const draft = join(dirname(path), `.draft-${threadId}.${process.pid}.tmp`);
  try {
    const descriptor = openSync(draft, 'w', mode);
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function readFileIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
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
