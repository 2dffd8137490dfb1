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
    ([writer, counter, stamp = Infinity]) =>
      writer === other.writer && counter >= other.counter && stamp >= other.stamp,
  );
}

export function vectorOf(record: StoredRecord): Dot[] {
  return [[record.writer, record.counter, record.stamp], ...record.seen];
}

/** The `seen` of a record by `writer` that has seen all of `records`. */
export function seenAfter(writer: number, ...records: StoredRecord[]): readonly Dot[] {
  if (records.every((record) => record.writer === writer && record.seen.length === 0)) {
    return NOTHING_SEEN;
  }
  const merged = new Map<number, Dot>();
  for (const dot of records.flatMap(vectorOf)) {
    if (dot[0] === writer) continue;
    const known = merged.get(dot[0]) ?? dot;
    const [newer, older] = dot[1] > known[1] ? [dot, known] : [known, dot];
    merged.set(dot[0], newer[2] ? [dot[0], newer[1], Math.max(newer[2], older[2] ?? 0)] : newer);
  }
  return [...merged.values()];
}

/**
 * Decides between the record that a key holds and one from a peer; undefined if that is old news.
 * The later stamp wins, so every replica finds the same winner in any order of delivery, even
 * where a counter was used twice. The vectors say whether the winner had seen the loser.
 */
export function resolve(
  local: StoredRecord,
  incoming: StoredRecord,
  writerId: (writer: number) => string,
): Resolution | undefined {
  const incomingWon =
    incoming.stamp === local.stamp
      ? writerId(incoming.writer) > writerId(local.writer)
      : incoming.stamp > local.stamp;
  const [winner, loser] = incomingWon ? [incoming, local] : [local, incoming];
  const concurrent = !covers(winner, loser);
  if (!incomingWon && (!concurrent || local.writer === incoming.writer)) return undefined;
  return {
    kept: { ...winner, seen: seenAfter(winner.writer, local, incoming) },
    incomingWon,
    concurrent,
  };
}
