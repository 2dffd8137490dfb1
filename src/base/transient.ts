// A transient folder ends with its process, so its files need no flush to the disk. A part of it is
// unseen until someone is given its path. What is only there to be found need not exist until then,
// and the files that go through `files.ts` can wait in memory.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, sep } from 'node:path';

const folders = new Set<TransientFolder>();

export const isWithin = (path: string, folder: string): boolean =>
  path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep);

export class TransientFolder {
  /** The files that wait in memory, by path. */
  readonly files = new Map<string, Buffer>();
  isOnDisk = false;
  readonly #seen: string[] = [];
  #waiting: (readonly [path: string, work: () => void])[] = [];

  constructor(
    readonly path: string,
    /** True for the folder of a simulation. */
    readonly keepsFiles: boolean,
    private readonly create: () => void,
  ) {
    folders.add(this);
  }

  forget(): void {
    folders.delete(this);
  }

  /** Whether a file that is written to `path` now can wait in memory. */
  keeps(path: string): boolean {
    return this.keepsFiles && !this.#seen.some((seen) => isWithin(path, seen));
  }

  /** The files in memory at `path` or below it. */
  filesIn(path: string): string[] {
    return [...this.files.keys()].filter((file) => isWithin(file, path));
  }

  putOnDisk(): void {
    if (!this.isOnDisk) this.create();
    this.isOnDisk = true;
  }

  isSeen(path: string): boolean {
    return this.#seen.some((seen) => overlap(path, seen));
  }

  onceSeen(path: string, work: () => void): void {
    if (this.isSeen(path)) work();
    else this.#waiting.push([path, work]);
  }

  markSeen(path: string): void {
    if (this.#seen.some((seen) => isWithin(path, seen))) return;
    this.putOnDisk();
    this.#seen.push(path);
    for (const file of this.filesIn(path)) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, this.files.get(file)!, { mode: 0o600 });
      this.files.delete(file);
    }
    const due = this.#waiting.filter(([place]) => overlap(place, path));
    this.#waiting = this.#waiting.filter(([place]) => !overlap(place, path));
    for (const [, work] of due) work();
  }
}

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

export function transientFolderOf(path: string): TransientFolder | undefined {
  for (const folder of folders) if (isWithin(path, folder.path)) return folder;
  return undefined;
}

export function isTransient(path: string): boolean {
  return transientFolderOf(path) !== undefined;
}

export function isUnseen(path: string): boolean {
  return transientFolderOf(path)?.isSeen(path) === false;
}

/** Runs `work`, which makes something at `path`, now; or if that is still unseen, once it is seen. */
export function onceSeen(path: string, work: () => void): void {
  const folder = transientFolderOf(path);
  if (folder) folder.onceSeen(path, work);
  else work();
}

/** To be called before anything but `files.ts` looks at `path` or below it. Returns `path`. */
export function markSeen(path: string): string {
  transientFolderOf(path)?.markSeen(path);
  return path;
}
