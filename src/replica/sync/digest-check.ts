import type { Digests, KeyStamp } from '../records/digest.js';
import type { Replica } from '../records/replica.js';
import type { Summary } from './messages.js';

/** Asks the sender for the digests of its records that these writes are, or beat. */
export type Compare = (writes: readonly KeyStamp[]) => Promise<Digests>;

/** Shows that a replica holds, or has beaten, each record that one peer has to send. */
export class DigestCheck {
  /** By writer id: differences of digests behind which no record is missing here. */
  #harmless = new Map<string, readonly number[]>();
  #erasures = 0;

  constructor(private readonly replica: Replica) {}

  /**
   * False if that cannot be shown. Without `compare` it cannot, where a write made here has replaced
   * one of the peer's. `hasAll` says that it is so anyway, and makes a difference harmless from now on.
   */
  async passes({ cursor, digests }: Summary, compare?: Compare, hasAll = false): Promise<boolean> {
    const { replica } = this;
    if (replica.erasures !== this.#erasures) this.#harmless = new Map();
    this.#erasures = replica.erasures;
    const harmless = this.#harmless;
    const inDoubt = (differences: Digests): string[] =>
      Object.entries(differences).flatMap(([id, difference]) =>
        difference === 0 || harmless.get(id)?.includes(difference) ? [] : id,
      );
    if (inDoubt(plus(digests, replica.digests(), -1)).length === 0) return true;

    const snapshot = await replica.snapshot();
    try {
      const whole = plus(digests, snapshot.digests(), -1);
      let rest = whole;
      // The peer cannot have these writes yet, so both sides leave their keys out.
      for await (const writes of snapshot.writesBeyond(
        cursor,
        compare ? undefined : inDoubt(whole),
      )) {
        rest = plus(rest, snapshot.digestsUpTo(writes), 1);
        if (compare) rest = plus(rest, await compare(writes), -1);
      }
      const passes = inDoubt(rest).length === 0;
      for (const id of passes || hasAll ? inDoubt(whole) : []) {
        harmless.set(id, [whole[id] ?? 0, rest[id] ?? 0]);
      }
      return passes;
    } finally {
      await snapshot.close();
    }
  }
}

/** For the writers in `digests` only. */
function plus(digests: Digests, others: Digests, sign: 1 | -1): Digests {
  return Object.fromEntries(
    Object.entries(digests).map(([id, digest]) => [id, (digest + sign * (others[id] ?? 0)) | 0]),
  );
}
