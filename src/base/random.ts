import { createHash, randomBytes, randomUUID } from 'node:crypto';

/** A source of ids and other random values. Keys and secrets never come from one. */
export interface Random {
  /** A number in [0, 1). */
  fraction(): number;
  bytes(length: number): Buffer;
  uuid(): string;
}

export const realRandom: Random = {
  fraction: () => Math.random(),
  bytes: (length) => randomBytes(length),
  uuid: () => randomUUID(),
};

/** A stream that depends on the seed and on its name, and on nothing that other streams give. */
export class SeededRandom implements Random {
  #state: Int32Array | undefined;

  constructor(
    private readonly seed: number,
    private readonly name: string,
  ) {}

  fraction(): number {
    return ((this.#next() >>> 5) * 2 ** 26 + (this.#next() >>> 6)) / 2 ** 53;
  }

  bytes(length: number): Buffer {
    const bytes = Buffer.alloc(length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = this.#next();
    return bytes;
  }

  uuid(): string {
    const bytes = this.bytes(16);
    // The version and the variant of a random UUID.
    bytes[6] = 0x40 | (bytes[6]! & 0x0f);
    bytes[8] = 0x80 | (bytes[8]! & 0x3f);
    return bytes.toString('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }

  /** The next 32 bits of the generator sfc32. */
  #next(): number {
    const state = (this.#state ??= this.#start());
    const sum = (state[0]! + state[1]! + state[3]!++) | 0;
    state[0] = state[1]! ^ (state[1]! >>> 9);
    state[1] = state[2]! + (state[2]! << 3);
    state[2] = ((state[2]! << 21) | (state[2]! >>> 11)) + sum;
    return sum >>> 0;
  }

  #start(): Int32Array {
    const digest = createHash('sha256').update(`${this.seed} ${this.name}`).digest();
    return Int32Array.from([0, 4, 8, 12], (offset) => digest.readInt32LE(offset));
  }
}
