import { closeSync, existsSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, removePath, renamePath } from '../../../base/files.js';
import type { Cipher } from '../cipher.js';
import { frame, frameText, readLog } from '../leveldb/log-format.js';
import { damaged } from '../../storage-error.js';
import type { Edit } from './table.js';
import { FILE_NAMES, namesOfKind, TORN_SUFFIX } from '../leveldb/numbered-files.js';

/** A file is closed at this size, so that it can be removed once LevelDB has its commits. */
const FILE_BYTES = 1024 * 1024;

/** A commit is all of its edits, or the brief from which they follow. */
type Commit = [number: number, content: readonly Edit[] | string];

/** Numbered commits in files beside LevelDB's. A commit is safe from a kill once `append` returns. */
export class Journal {
  #file: { readonly path: string; readonly descriptor: number; size: number } | undefined;
  #closedFiles: { readonly path: string; readonly lastCommit: number }[] = [];
  #lastCommit = 0;

  constructor(
    private readonly folder: string,
    private readonly cipher: Cipher | undefined,
  ) {}

  /** The files that an earlier process left, oldest first. */
  leftovers(): string[] {
    return namesOfKind('journal', listFolder(this.folder)).map((name) => join(this.folder, name));
  }

  /** The commits in the leftovers, which `checkFolder` has verified. */
  *commits(): Generator<Commit> {
    for (const path of this.leftovers()) {
      for (const record of readLog(readFileSync(path)).records) {
        const text = (this.cipher ? this.cipher.open(record) : record.toString()) ?? '';
        const [head] = /^\d+\0/.exec(text) ?? [];
        if (head) yield [parseInt(head), text.slice(head.length)];
        else if (text.startsWith('[')) {
          const [number, edits] = JSON.parse(text) as [number, [string, string | null][]];
          yield [number, edits.map(([key, text]) => [key, text ?? undefined])];
        } else throw damaged(`${path} does not belong to this store`);
      }
    }
  }

  /** Returns the number of bytes that it took. After a failure the journal must not be used again. */
  append(number: number, content: Commit[1]): number {
    const text =
      typeof content === 'string' ? `${number}\0${content}` : JSON.stringify([number, content]);
    if (!this.#file) {
      const path = join(this.folder, FILE_NAMES.journal(number));
      this.#file = { path, descriptor: openSync(path, 'wx'), size: 0 };
    }
    const file = this.#file;
    const bytes = this.cipher
      ? frame(this.cipher.seal(text), file.size)
      : frameText(text, file.size);
    for (let done = 0; done < bytes.length;) done += writeSync(file.descriptor, bytes, done);
    file.size += bytes.length;
    this.#lastCommit = number;
    if (file.size >= FILE_BYTES) this.closeFile();
    return bytes.length;
  }

  closeFile(): void {
    const file = this.#file;
    if (!file) return;
    this.#file = undefined;
    this.#closedFiles.push({ path: file.path, lastCommit: this.#lastCommit });
    closeSync(file.descriptor);
  }

  /** Removes the closed files that hold nothing after this commit. */
  removeThrough(commit: number): void {
    for (const { path } of this.#closedFiles.filter((file) => file.lastCommit <= commit)) {
      try {
        removePath(path);
      } catch {
        // The next opening skips its commits, and removes it.
      }
    }
    this.#closedFiles = this.#closedFiles.filter((file) => file.lastCommit > commit);
  }

  /** Clears away what an earlier process left. Unless it was `replayed` whole, it is kept aside. */
  dropLeftovers(replayed: boolean): void {
    for (const path of this.leftovers()) {
      // The check before opening has already kept all of a file that it cut.
      if (replayed || existsSync(path + TORN_SUFFIX)) removePath(path);
      else renamePath(path, path + TORN_SUFFIX);
    }
  }
}
