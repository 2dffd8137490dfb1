import { CHUNK_BYTES, type TableSnapshot } from '../storage/table/table.js';
import type { Snapshot, Vector } from '../types.js';
import { keysWrittenAfter } from './change-index.js';
import { type Digests, hashOf, type KeyStamp, WRITES_PER_LIST } from './digest.js';
import { packTexts, type Page } from './page.js';
import { decodeRecord, encodeRecord, stampOf, valueOf } from './record.js';
import type { RowTest } from './remote-write.js';
import type { ReplicaState } from './replica-state.js';
import { recordTextOf } from './stored-records.js';
import { TableView } from './table-view.js';

export interface Selection {
  /** Only the records written on this device. */
  readonly ownerUuid?: string;
  /** Only the rows that pass, and every tombstone. */
  readonly filter?: RowTest;
  /** Rows that fail the filter but pass this are sent as withdrawn. */
  readonly withdraws?: RowTest;
}

/** A page that is not the last. */
export interface PartialPage extends Page {
  /** With this page, the receiver has been sent all that the snapshot holds up to here. */
  readonly reached: Vector;
}

/** A replica as it was at one moment: what result sets read and what peers are sent. */
export class ReplicaSnapshot extends TableView implements Snapshot {
  readonly #table: TableSnapshot;
  readonly #state: ReplicaState;

  constructor(table: TableSnapshot, state: ReplicaState) {
    super(table, state);
    this.#table = table;
    this.#state = state;
  }

  vector(ownerUuid?: string): Vector {
    return this.#state.vector(ownerUuid);
  }

  digests(ownerUuid?: string): Digests {
    return this.#state.digestsById(ownerUuid);
  }

  /** The writes held here that `cursor` does not claim, of all writers or of those with these ids. */
  async *writesBeyond(cursor: Vector, ids?: readonly string[]): AsyncGenerator<KeyStamp[]> {
    const writes: KeyStamp[] = [];
    for (const [place, { id }] of this.#state.writers.entries()) {
      if ((cursor[id] ?? 0) >= this.#state.reachOf(place) || ids?.includes(id) === false) continue;
      for await (const keys of keysWrittenAfter(this.#table, place, cursor[id] ?? 0)) {
        for (const key of keys) {
          const text = recordTextOf(this.#table, key);
          if (text !== undefined) writes.push([key, stampOf(text)]);
          if (writes.length === WRITES_PER_LIST) yield writes.splice(0);
        }
      }
    }
    if (writes.length > 0) yield writes;
  }

  /** The digests of the records here that `writes` are, or beat. */
  digestsUpTo(writes: readonly KeyStamp[]): Digests {
    const digests: Record<string, number> = {};
    for (const [key, stamp] of writes) {
      const text = recordTextOf(this.#table, key);
      if (text === undefined || stampOf(text) > stamp) continue;
      const { id } = this.#state.writerAt(parseInt(text));
      digests[id] = ((digests[id] ?? 0) + hashOf(key, stampOf(text))) | 0;
    }
    return digests;
  }

  /** What a replica at `have` lacks. The last page, which may be empty, is the return value. */
  async *pagesAfter(
    have: Vector,
    { ownerUuid, filter, withdraws }: Selection,
  ): AsyncGenerator<PartialPage, Page> {
    const writers = [...this.#state.writers.entries()];
    let records: string[] = [];
    let withdrawn: string[] = [];
    let size = 0;
    const sender = this.#state.self;
    const reached = { ...have };
    const takePage = (): Page => {
      const page = {
        writers,
        sender,
        records: packTexts(records),
        withdrawn: packTexts(withdrawn),
      };
      [records, withdrawn, size] = [[], [], 0];
      return page;
    };

    for (const [place, { id, owner }] of writers) {
      if (ownerUuid !== undefined && owner.uuid !== ownerUuid) continue;
      // What arrives here later may be below a record that is held, but never below the cursor.
      const reach = (counter: number): void => {
        reached[id] = Math.max(have[id] ?? 0, Math.min(counter, this.#state.counterOf(place)));
      };
      if ((have[id] ?? 0) >= this.#state.reachOf(place)) continue;
      for await (const keys of keysWrittenAfter(this.#table, place, have[id] ?? 0)) {
        for (const key of keys) {
          const text = recordTextOf(this.#table, key);
          if (text === undefined) continue;
          if (size >= CHUNK_BYTES) {
            reach(decodeRecord(text).counter - 1);
            yield { ...takePage(), reached: { ...reached } };
          }
          const value = filter && valueOf(text);
          if (value === undefined || filter?.(key, value)) {
            records.push(key, text);
            size += key.length + text.length;
          } else if (withdraws?.(key, value)) {
            const version = encodeRecord({ ...decodeRecord(text), value: undefined });
            withdrawn.push(key, version);
            size += key.length + version.length;
          }
        }
      }
      reach(Infinity);
    }
    return takePage();
  }

  close(): Promise<void> {
    return this.#table.close();
  }
}
