import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  truncateSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { removePath, renamePath } from '../../../base/files.js';

const COMPANIONS = ['-wal', '-shm', '-journal'];
const INDEX_REGION_BYTES = 32_768;
const INDEX_HEADER_BYTES = 96;
const INDEX_VERSION = 3_007_000;
const CHECKS_BEFORE_PROBING = 100;
const probe = Buffer.alloc(2);

export function sizeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.size;
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function removeDatabase(path: string): void {
  for (const suffix of ['', ...COMPANIONS]) removeFile(path + suffix);
}

/** Moves a database with its log, replacing any that is at `to`. */
export function moveDatabase(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  for (const suffix of COMPANIONS) removeFile(to + suffix);
  for (const suffix of ['', ...COMPANIONS]) {
    if (existsSync(from + suffix)) renamePath(from + suffix, to + suffix);
  }
}

/** Leaves a folder of that name alone: it may hold other stores. */
function removeFile(path: string): void {
  if (isFile(path)) removePath(path);
}

/** The `-shm` file, which SQLite maps into memory: touching a part that was cut off is fatal. */
export class SharedIndex {
  readonly #path: string;
  #largestSize = INDEX_REGION_BYTES;
  /** Stays open, because closing any descriptor of a file releases SQLite's locks on it. */
  #descriptor: number | undefined;
  #checks = 0;

  constructor(databasePath: string) {
    this.#path = `${databasePath}-shm`;
  }

  /** Pads a file that was truncated. SQLite then rebuilds the index, or reports corruption. */
  mend(inTransaction: boolean): void {
    const size = this.#size();
    // A deleted database lives on elsewhere, and its descriptor with it.
    if (inTransaction && (size !== undefined || this.#descriptor !== undefined))
      this.#clearDamagedHeader();
    if (size === undefined) return;
    if (size < this.#largestSize) truncateSync(this.#path, this.#largestSize);
    else this.#largestSize = size;
  }

  /** SQLite then builds it anew from the log. */
  clear(): void {
    if (this.#descriptor === undefined && sizeOf(this.#path) === undefined) return;
    this.#descriptor ??= openSync(this.#path, 'r+');
    writeSync(this.#descriptor, Buffer.alloc(INDEX_HEADER_BYTES), 0, INDEX_HEADER_BYTES, 0);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  /** For a busy connection, reading across the expected end is much cheaper than `stat`. */
  #size(): number | undefined {
    const end = this.#largestSize;
    if (this.#descriptor !== undefined && readSync(this.#descriptor, probe, 0, 2, end - 1) === 1) {
      return end;
    }
    const size = sizeOf(this.#path);
    if (size !== undefined && ++this.#checks > CHECKS_BEFORE_PROBING) {
      this.#descriptor ??= openSync(this.#path, 'r+');
    }
    return size;
  }

  /** A rollback trusts the header, and for one of garbage maps memory until the process dies. */
  #clearDamagedHeader(): void {
    this.#descriptor ??= openSync(this.#path, 'r+');
    const version = new Uint32Array(1);
    readSync(this.#descriptor, version, 0, version.byteLength, 0);
    if (version[0] !== INDEX_VERSION) this.clear();
  }
}
