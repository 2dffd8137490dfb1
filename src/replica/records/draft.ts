import type { Edit, TableReader } from '../storage/table/table.js';
import type { Value } from '../types.js';
import { ChangeIndexDraft } from './change-index.js';
import { hashOf } from './digest.js';
import { recordKey, termKey, tombstoneKey } from './keyspace.js';
import { decodeRecord, encodeRecord, type StoredRecord } from './record.js';
import type { ReplicaState } from './replica-state.js';

/** A key's record as the table holds it, and as it will once the draft is committed. */
export interface Slot {
  readonly key: string;
  /** The key in the table, while it has a value. */
  readonly name: string;
  readonly stored: StoredRecord | undefined;
  record: StoredRecord | undefined;
  changed: boolean;
}

/** Roughly what a record takes besides its key and value. */
const RECORD_OVERHEAD = 48;

export function approximateSize(key: string, value: Value | undefined): number {
  const valueSize = typeof value === 'string' || typeof value === 'object' ? value.length : 0;
  return RECORD_OVERHEAD + key.length + valueSize;
}

/** The writes of one commit, not yet visible to anyone. */
export class Draft {
  readonly state: ReplicaState;
  /** The records that local writes made, for peers to hear of. */
  readonly written: [key: string, record: StoredRecord][] = [];
  /** The approximate size of the records set so far. */
  size = 0;
  readonly #slots = new Map<string, Slot>();
  readonly #changed: Slot[] = [];

  constructor(
    readonly table: TableReader,
    private readonly before: ReplicaState,
  ) {
    this.state = before.copy();
  }

  slot(key: string): Slot {
    let slot = this.#slots.get(key);
    if (!slot) {
      const name = recordKey(key);
      const text =
        this.table.get(name) ??
        (this.before.hasTombstones ? this.table.get(tombstoneKey(key)) : undefined);
      const stored = text === undefined ? undefined : decodeRecord(text);
      slot = { key, name, stored, record: stored, changed: false };
      this.#slots.set(key, slot);
    }
    return slot;
  }

  /** Undefined erases the key without a tombstone. */
  set(slot: Slot, record: StoredRecord | undefined): void {
    if (!slot.changed) this.#changed.push(slot);
    slot.changed = true;
    slot.record = record;
    this.size += approximateSize(slot.key, record?.value);
  }

  /** Records, indexes and counters, to go in one atomic batch. */
  edits(): Edit[] {
    const edits: Edit[] = [];
    const changed = this.#changed;
    const index = new ChangeIndexDraft(this.table, this.before);
    let { digest } = this.state;
    for (const { key, stored } of changed) {
      if (!stored) continue;
      index.remove(stored, key);
      digest = (digest - hashOf(key, stored.stamp)) | 0;
    }
    for (const { key, name, stored, record } of changed) {
      const isLive = record?.value !== undefined;
      if (stored?.value !== undefined && !isLive) edits.push([name, undefined]);
      if (!record || (isLive && stored && stored.value === undefined)) {
        edits.push([tombstoneKey(key), undefined]);
      }
      if (!record) continue;
      edits.push([isLive ? name : tombstoneKey(key), encodeRecord(record)]);
      this.state.hasTombstones ||= !isLive;
      index.add(record, key);
      digest = (digest + hashOf(key, record.stamp)) | 0;
    }
    this.state.digest = digest >>> 0;
    index.addEditsTo(edits);
    this.state.latestBucket = index.latest;
    // A new schema comes with a whole new index; see `applySchema`.
    if (this.state.schema && this.state.schema === this.before.schema) {
      for (const { key, stored, record } of changed) {
        for (const term of this.termsOf(stored?.value)) edits.push([termKey(term, key), undefined]);
        for (const term of this.termsOf(record?.value)) edits.push([termKey(term, key), '']);
      }
    }
    this.state.addEditsTo(edits, this.before);
    return edits;
  }

  termsOf(value: Value | undefined): string[] {
    return typeof value === 'string' ? (this.state.schema?.indexTerms(value) ?? []) : [];
  }
}
