import { hashOf } from './digest.js';

/** A fifth of the answers are wrong at a million keys. The system supplies only the pages in use. */
const BITS = 2 ** 22;

/** The keys that a replica may hold, if it began empty. It spares the write of a new key its read. */
export class KeyFilter {
  readonly #bits = new Int32Array(BITS / 32);

  /** Returns whether the key may have been added before. */
  add(key: string): boolean {
    const bit = hashOf(key, 0) & (BITS - 1);
    const word = this.#bits[bit >> 5] ?? 0;
    this.#bits[bit >> 5] = word | (1 << bit);
    return (word & (1 << bit)) !== 0;
  }
}
