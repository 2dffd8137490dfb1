import { compareUtf8 } from '../../../base/text.js';
import { closedDuringRead } from '../../storage-error.js';
import {
  CHUNK_BYTES,
  type Edit,
  type Entry,
  type Range,
  type Table,
  type TableSnapshot,
} from './table.js';

/** A table in a sorted array, which costs nothing to open. Its readers share it until the next write. */
export class MemoryTable implements Table {
  #entries: Entry[];
  #readers = 0;
  #isOpen = true;

  /** Takes over the entries of an `earlier` opening. */
  constructor(earlier?: MemoryTable) {
    this.#entries = earlier ? earlier.#entries : [];
  }

  get(key: string, entries = this.#entries): string | undefined {
    this.#checkOpen();
    const entry = entries[placeOf(entries, key)];
    return entry?.[0] === key ? entry[1] : undefined;
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- A table's scans are asynchronous.
  async *scan({ gt, gte = '', lt }: Range, entries = this.#entries): AsyncGenerator<Entry[]> {
    this.#checkOpen();
    const start = placeOf(entries, gt === undefined ? gte : `${gt}\0`);
    const end = lt === undefined ? entries.length : placeOf(entries, lt);
    let [chunk, size]: [Entry[], number] = [[], 0];
    for (const [key, text] of entries.slice(start, end)) {
      chunk.push([key, text]);
      if ((size += key.length + text.length) < CHUNK_BYTES) continue;
      yield chunk;
      this.#checkOpen();
      [chunk, size] = [[], 0];
    }
    if (chunk.length > 0) yield chunk;
  }

  write(edits: readonly Edit[]): Promise<void> {
    if (!this.#isOpen) return Promise.reject(closedDuringRead());
    if (this.#readers > 0) [this.#entries, this.#readers] = [this.#entries.slice(), 0];
    for (const [key, text] of edits) {
      const place = placeOf(this.#entries, key);
      const replaced = Number(this.#entries[place]?.[0] === key);
      if (text === undefined) this.#entries.splice(place, replaced);
      else this.#entries.splice(place, replaced, [key, text]);
    }
    return Promise.resolve();
  }

  snapshot(): TableSnapshot {
    const entries = this.#entries;
    let isOpen = true;
    this.#readers++;
    return {
      get: (key) => this.get(key, entries),
      scan: (range) => this.scan(range, entries),
      close: () => {
        if (isOpen && entries === this.#entries) this.#readers--;
        isOpen = false;
        return Promise.resolve();
      },
    };
  }

  close(): Promise<void> {
    this.#isOpen = false;
    return Promise.resolve();
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw closedDuringRead();
  }
}

/** The place of the first entry whose key is not below `key`. */
function placeOf(entries: readonly Entry[], key: string): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareUtf8(entries[middle]?.[0] ?? '', key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
