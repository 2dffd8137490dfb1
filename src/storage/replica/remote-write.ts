import { StorageError } from '../storage-error.js';
import type { Change, Conflict, ConflictSide, Value, Vector } from '../types.js';
import type { Draft } from './draft.js';
import { covers, resolve, vectorOf } from './merge-rule.js';
import { type Page, unpackRecords } from './page.js';
import type { StoredRecord } from './record.js';
import type { ReplicaState } from './replica-state.js';

export type RowTest = (key: string, value: Value) => boolean;

/** A record that does not fit the receiver's schema. */
export interface Misfit {
  readonly key: string;
  readonly writerId: string;
  readonly counter: number;
  readonly problem: string;
}

/** The sender's word that the receiver now has all it holds between these two vectors. */
export interface Completion {
  readonly from: Vector;
  readonly through: Vector;
  /** From earlier pages. The cursor stops short of them, so that they are offered again. */
  readonly misfits: readonly Misfit[];
}

export interface MergeResult {
  /** How many records the page held. */
  readonly records: number;
  readonly changes: Change[];
  readonly conflicts: Conflict[];
  readonly misfits: Misfit[];
  /** Whether the replica now knows something that it did not. */
  readonly learned: boolean;
  /** Whether a completion was given and applied; it is not if it starts beyond the cursor. */
  readonly completed: boolean;
}

/** Stages a page from a peer. Any page is safe in any order, any number of times. */
export function stageMerge(
  draft: Draft,
  page: Page,
  completion?: Completion,
  filter?: RowTest,
): MergeResult {
  const { state } = draft;
  const sizeBefore = draft.size;
  const places = new Map(page.writers.map(([place, writer]) => [place, state.placeOf(writer)]));
  const records = unpackRecords(page.records, places);
  const writerId = (place: number): string => state.writerAt(place).id;
  const changes: Change[] = [];
  const conflicts: Conflict[] = [];
  const misfits: Misfit[] = [];

  for (const [key, received] of records) {
    const slot = draft.slot(key);
    const local = slot.record;
    if (local && covers(local, received)) continue;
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
    noticeRollback(state, incoming.writer, incoming.counter);
    state.clock = Math.max(state.clock, incoming.stamp);
    state.held[incoming.writer] = Math.max(state.held[incoming.writer] ?? 0, incoming.counter);

    const resolution = local && resolve(local, incoming, writerId);
    draft.set(slot, resolution?.kept ?? incoming);
    const incomingWon = resolution?.incomingWon ?? true;
    if (incomingWon && (local?.value !== undefined || incoming.value !== undefined)) {
      changes.push({
        key,
        before: local?.value,
        after: incoming.value,
        writer: state.writerAt(incoming.writer),
      });
    }
    if (local && resolution?.concurrent && isWorthReporting(state, local, incoming)) {
      const [winner, loser] = incomingWon ? [incoming, local] : [local, incoming];
      conflicts.push({ key, winner: sideOf(state, winner), loser: sideOf(state, loser) });
    }
  }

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

  const completed = completion !== undefined && includes(state.vector(), completion.from);
  const advanced =
    completed && advanceCursor(state, completion.through, [...completion.misfits, ...misfits]);
  const learned = advanced || draft.size > sizeBefore;
  return { records: records.length, changes, conflicts, misfits, learned, completed };
}

/** Whether `vector` has seen everything that `other` has. */
export function includes(vector: Vector, other: Vector): boolean {
  return Object.entries(other).every(([id, counter]) => (vector[id] ?? 0) >= counter);
}

function advanceCursor(state: ReplicaState, through: Vector, misfits: readonly Misfit[]): boolean {
  const reach = { ...through };
  for (const { writerId, counter } of misfits) {
    reach[writerId] = Math.min(reach[writerId] ?? 0, counter - 1);
  }
  let advanced = false;
  for (const [place, { id }] of state.writers.entries()) {
    const counter = reach[id] ?? 0;
    if (counter <= state.counterOf(place)) continue;
    noticeRollback(state, place, counter);
    state.cursor[place] = counter;
    advanced = true;
  }
  return advanced;
}

/** A peer knows writes of ours that we do not, as when the whole disk was rolled back. */
function noticeRollback(state: ReplicaState, writer: number, counter: number): void {
  if (writer === state.self && counter > state.counterOf(writer)) {
    state.becomeNewWriter(state.writerAt(writer).owner);
  }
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

/** Two deletes lose nothing, and one device's writes before and after a restore do not race. */
function isWorthReporting(state: ReplicaState, a: StoredRecord, b: StoredRecord): boolean {
  const sameDevice = state.writerAt(a.writer).owner.uuid === state.writerAt(b.writer).owner.uuid;
  return !sameDevice && (a.value !== undefined || b.value !== undefined);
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
