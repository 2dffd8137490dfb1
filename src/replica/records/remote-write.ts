import { StorageError } from '../storage-error.js';
import type { Change, Conflict, ConflictSide, Value } from '../types.js';
import type { Draft } from './draft.js';
import { covers, resolve, vectorOf } from './merge-rule.js';
import { type Page, unpackRecords } from './page.js';
import {
  advanceCursor,
  type Completion,
  type Misfit,
  notePoint,
  type TransferPoint,
} from './progress.js';
import type { StoredRecord } from './record.js';
import type { ReplicaState } from './replica-state.js';

export type RowTest = (key: string, value: Value) => boolean;

export interface MergeTerms {
  readonly completion?: Completion;
  /** In place of a completion: the page is what the sender's last so many writes left. */
  readonly writes?: number;
  readonly point?: TransferPoint;
  /** The filter of a filtered sync, for the page's withdrawn rows. */
  readonly filter?: RowTest;
}

export interface MergeResult {
  /** How many records the page held. */
  readonly records: number;
  readonly changes: Change[];
  /** How many of the changes the cursor had claimed already. */
  readonly repaired: number;
  readonly conflicts: Conflict[];
  readonly misfits: Misfit[];
  /** Whether the replica now knows something that it did not. */
  readonly learned: boolean;
  /** Whether a row was erased for no longer passing the filter. */
  readonly withdrew: boolean;
  /** Whether the page ended a transfer, or was a commit that follows on from the cursor. */
  readonly completed: boolean;
}

/** Stages a page from a peer. Any page is safe in any order, any number of times. */
export function stageMerge(
  draft: Draft,
  page: Page,
  { completion, writes, point, filter }: MergeTerms,
): MergeResult {
  const { state } = draft;
  const sizeBefore = draft.size;
  const places = new Map(page.writers.map(([place, writer]) => [place, state.placeOf(writer)]));
  const records = unpackRecords(page.records, places);
  const writerId = (place: number): string => state.writerAt(place).id;
  const sender = page.sender === undefined ? undefined : places.get(page.sender);
  const changes: Change[] = [];
  const conflicts: Conflict[] = [];
  const misfits: Misfit[] = [];
  let repaired = 0;

  for (const [key, received] of records) {
    const slot = draft.slot(key);
    const local = slot.record;
    state.noticeRollback(received.writer, received.counter);
    for (const [writer, counter] of received.seen) state.noticeRollback(writer, counter);
    const resolution = local && resolve(local, received, writerId);
    if (local && !resolution) continue;
    const incoming = conformed(state, received);
    if (typeof incoming === 'string') {
      misfits.push({
        key,
        writerId: writerId(received.writer),
        counter: received.counter,
        problem: incoming,
      });
      continue;
    }
    state.clock = Math.max(state.clock, incoming.stamp);
    state.held[incoming.writer] = Math.max(state.held[incoming.writer] ?? 0, incoming.counter);

    const incomingWon = resolution?.incomingWon ?? true;
    const { value } = incomingWon || !local ? incoming : local;
    draft.set(slot, resolution ? { ...resolution.kept, value } : incoming);
    if (incomingWon && (local?.value !== undefined || incoming.value !== undefined)) {
      if (incoming.counter <= state.counterOf(incoming.writer)) repaired++;
      changes.push({
        key,
        before: local?.value,
        after: incoming.value,
        writer: state.writerAt(incoming.writer),
      });
    }
    if (local && resolution?.concurrent) {
      const [winner, loser] = incomingWon ? [incoming, local] : [local, incoming];
      if (losesNothing(state, winner, loser, sender)) continue;
      conflicts.push({ key, winner: sideOf(state, winner), loser: sideOf(state, loser) });
    }
  }

  const merged = changes.length;
  for (const [key, newer] of unpackRecords(page.withdrawn, places)) {
    const slot = draft.slot(key);
    const local = slot.record;
    if (local?.value === undefined || covers(local, newer) || !covers(newer, local)) continue;
    if (!filter?.(key, local.value)) continue;
    draft.set(slot, undefined);
    changes.push({
      key,
      before: local.value,
      after: undefined,
      writer: state.writerAt(newer.writer),
    });
  }

  if (writes !== undefined && sender !== undefined) {
    const last = records.reduce((most, [, { counter }]) => Math.max(most, counter), 0);
    const follows = last - writes <= state.counterOf(sender);
    completion = follows ? { through: { [writerId(sender)]: last }, misfits: [] } : undefined;
  }
  const advanced =
    !!completion && advanceCursor(state, completion.through, [...completion.misfits, ...misfits]);
  const learned = advanced || draft.size > sizeBefore;
  if (point) notePoint(state, point, misfits);
  const withdrew = changes.length > merged;
  return {
    records: records.length,
    changes,
    repaired,
    conflicts,
    misfits,
    learned,
    withdrew,
    completed: completion !== undefined,
  };
}

/** The record with the schema's defaults filled in, or why it does not fit. */
function conformed({ schema }: ReplicaState, record: StoredRecord): StoredRecord | string {
  if (!schema || record.value === undefined) return record;
  try {
    return { ...record, value: schema.conform(record.value) };
  } catch (error) {
    if (error instanceof StorageError) return error.message;
    throw error;
  }
}

/**
 * Two deletes lose nothing. Nor does a device that overwrites what it wrote before a restore or a
 * re-creation, but stamps cannot show which write that is: its writer must be the device's present one.
 * An import has put its own writes in order.
 */
function losesNothing(
  state: ReplicaState,
  winner: StoredRecord,
  loser: StoredRecord,
  sender: number | undefined,
): boolean {
  if (winner.value === undefined && loser.value === undefined) return true;
  const [won, lost] = [state.writerAt(winner.writer), state.writerAt(loser.writer)];
  if (won.owner.uuid !== lost.owner.uuid) return false;
  return (
    winner.writer === state.self || winner.writer === sender || !!(won.imported && lost.imported)
  );
}

function sideOf(state: ReplicaState, record: StoredRecord): ConflictSide {
  return {
    writer: state.writerAt(record.writer),
    value: record.value,
    stamp: record.stamp,
    vector: vectorOf(record).map(([place, counter]) => ({
      writer: state.writerAt(place),
      counter,
    })),
  };
}
