import { type Dot, NOTHING_SEEN, type StoredRecord } from './record.js';

export interface Resolution {
  /** What the key holds from now on. */
  readonly kept: StoredRecord;
  readonly incomingWon: boolean;
  /** Neither write had seen the other. */
  readonly concurrent: boolean;
}

/** Whether `record`'s version vector includes the write `other`. */
export function covers(record: StoredRecord, other: StoredRecord): boolean {
  if (record.writer === other.writer) return record.counter >= other.counter;
  return record.seen.some(
    ([writer, counter]) => writer === other.writer && counter >= other.counter,
  );
}

export function vectorOf(record: StoredRecord): Dot[] {
  return [[record.writer, record.counter], ...record.seen];
}

/** The `seen` of a record by `writer` that has seen all of `records`. */
export function seenAfter(writer: number, ...records: StoredRecord[]): readonly Dot[] {
  if (records.every((record) => record.writer === writer && record.seen.length === 0)) {
    return NOTHING_SEEN;
  }
  const merged = new Map<number, number>();
  for (const [other, counter] of records.flatMap(vectorOf)) {
    if (other !== writer) merged.set(other, Math.max(counter, merged.get(other) ?? 0));
  }
  return [...merged];
}

/**
 * Decides between the record that a key holds and one from a peer; undefined if that is old news.
 * A write's stamp is above those of all it covers, so the winner is always the latest write,
 * and every replica finds the same one in any order of delivery.
 */
export function resolve(
  local: StoredRecord,
  incoming: StoredRecord,
  writerId: (writer: number) => string,
): Resolution | undefined {
  if (covers(local, incoming)) return undefined;
  const concurrent = !covers(incoming, local);
  const isLater =
    incoming.stamp === local.stamp
      ? writerId(incoming.writer) > writerId(local.writer)
      : incoming.stamp > local.stamp;
  const incomingWon = !concurrent || isLater;
  const winner = incomingWon ? incoming : local;
  return {
    kept: { ...winner, seen: seenAfter(winner.writer, local, incoming) },
    incomingWon,
    concurrent,
  };
}
