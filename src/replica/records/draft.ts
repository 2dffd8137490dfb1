import type { Edit, TableReader } from '../storage/table/table.js';
import type { Value } from '../types.js';
import { ChangeIndexDraft } from './change-index.js';
import { hashOf } from './digest.js';
import type { KeyFilter } from './key-filter.js';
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
  readonly changed: Slot[] = [];
  /** The approximate size of the records set so far. */
  size = 0;
  /** Set by `recordEdits`: a key, its record, the next key and so on, as in a page. */
  readonly texts: string[] = [];
  /** The first so many of `changed`. A commit of new keys never needs it. */
  #byKey: Map<string, Slot> | undefined;

  constructor(
    readonly table: TableReader,
    readonly before: ReplicaState,
    private readonly keys?: KeyFilter,
  ) {
    this.state = before.copy();
  }

  /** To be `set`, if at all, before the same key is asked for again. */
  slot(key: string): Slot {
    const isKnown = this.keys?.add(key) ?? true;
    const changed = isKnown && this.#changedSlot(key);
    if (changed) return changed;
    const name = recordKey(key);
    const text = isKnown ? (this.table.get(name) ?? this.#tombstoneOf(key)) : undefined;
    const stored = text === undefined ? undefined : decodeRecord(text);
    return { key, name, stored, record: stored, changed: false };
  }

  #changedSlot(key: string): Slot | undefined {
    if (this.changed.length === 0) return undefined;
    const byKey = (this.#byKey ??= new Map<string, Slot>());
    for (let slot; (slot = this.changed[byKey.size]);) byKey.set(slot.key, slot);
    return byKey.get(key);
  }

  #tombstoneOf(key: string): string | undefined {
    return this.before.hasTombstones ? this.table.get(tombstoneKey(key)) : undefined;
  }

  /** Undefined erases the key without a tombstone. */
  set(slot: Slot, record: StoredRecord | undefined): void {
    if (!slot.changed) this.changed.push(slot);
    slot.changed = true;
    slot.record = record;
    this.size += approximateSize(slot.key, record?.value);
  }

  /** Records, indexes and counters, to go in one atomic batch. */
  edits(edits = this.recordEdits()): Edit[] {
    const index = new ChangeIndexDraft(this.table, this.before);
    this.addTo(index);
    this.state.addEditsTo(edits, this.before, index);
    return edits;
  }

  /** The records and their terms. Call it once: it also brings the digests up to date. */
  recordEdits(): Edit[] {
    const edits: Edit[] = [];
    const { state } = this;
    // A new schema comes with a whole new index; see `applySchema`.
    const hasTerms = state.schema && state.schema === this.before.schema;
    for (const { key, name, stored, record } of this.changed) {
      const isLive = record?.value !== undefined;
      if (stored) state.addToDigest(stored.writer, -hashOf(key, stored.stamp));
      if (stored?.value !== undefined && !isLive) edits.push([name, undefined]);
      if (!record || (isLive && stored && stored.value === undefined)) {
        edits.push([tombstoneKey(key), undefined]);
      }
      if (hasTerms) {
        for (const term of this.termsOf(stored?.value)) edits.push([termKey(term, key), undefined]);
        for (const term of this.termsOf(record?.value)) edits.push([termKey(term, key), '']);
      }
      if (!record) continue;
      const text = encodeRecord(record);
      edits.push([isLive ? name : tombstoneKey(key), text]);
      this.texts.push(key, text);
      state.hasTombstones ||= !isLive;
      state.addToDigest(record.writer, hashOf(key, record.stamp));
    }
    return edits;
  }

  addTo(index: ChangeIndexDraft): void {
    for (const { key, stored } of this.changed) if (stored) index.remove(stored, key);
    for (const { key, record } of this.changed) if (record) index.add(record, key);
  }

  termsOf(value: Value | undefined): string[] {
    return typeof value === 'string' ? (this.state.schema?.indexTerms(value) ?? []) : [];
  }
}
