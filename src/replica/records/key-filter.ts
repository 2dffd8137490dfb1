import { hashOf } from './digest.js';

/** Half a megabyte, of which the system supplies only the pages in use. */
const WORDS = 2 ** 17;

/**
 * A Bloom filter of the keys that a replica has had, if it began empty. It spares the write of a
 * new key its read, and still does so for most at a million keys.
 */
export class KeyFilter {
  readonly #words = new Int32Array(WORDS);

  /** Returns whether the key may have been added before. */
  add(key: string): boolean {
    const hash = hashOf(key, 0);
    const place = hash & (WORDS - 1);
    const bits = (1 << (hash >>> 17)) | (1 << (hash >>> 22)) | (1 << (hash >>> 27));
    const word = this.#words[place] ?? 0;
    this.#words[place] = word | bits;
    return (word & bits) === bits;
  }
}
