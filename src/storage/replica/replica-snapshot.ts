import { damaged } from '../storage-error.js';
import { CHUNK_BYTES, type TableSnapshot } from '../table/table.js';
import type { Snapshot, Vector } from '../types.js';
import { keysWrittenAfter } from './change-index.js';
import { recordKey } from './keyspace.js';
import { packTexts, type Page } from './page.js';
import { decodeRecord, encodeRecord, valueOf } from './record.js';
import type { RowTest } from './remote-write.js';
import type { ReplicaState } from './replica-state.js';
import { TableView } from './table-view.js';

export interface Selection {
  /** Only the records written on this device. */
  readonly ownerUuid?: string;
  /** Only the rows that pass, and every tombstone. */
  readonly filter?: RowTest;
  /** Rows that fail the filter but pass this are sent as withdrawn. */
  readonly withdraws?: RowTest;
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

  /** What a replica at `have` lacks. The last page, which may be empty, is the return value. */
  async *pagesAfter(
    have: Vector,
    { ownerUuid, filter, withdraws }: Selection,
  ): AsyncGenerator<Page, Page> {
    const writers = [...this.#state.writers.entries()];
    let records: string[] = [];
    let withdrawn: string[] = [];
    let size = 0;
    const takePage = (): Page => {
      const page = { writers, records: packTexts(records), withdrawn: packTexts(withdrawn) };
      [records, withdrawn, size] = [[], [], 0];
      return page;
    };

    for (const [place, { id, owner }] of writers) {
      if (ownerUuid !== undefined && owner.uuid !== ownerUuid) continue;
      for await (const keys of keysWrittenAfter(this.#table, place, have[id] ?? 0)) {
        for (const key of keys) {
          if (size >= CHUNK_BYTES) yield takePage();
          const text = this.#table.get(recordKey(key));
          if (text === undefined) throw damaged('The change index names a record that is missing');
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
    }
    return takePage();
  }

  close(): Promise<void> {
    return this.#table.close();
  }
}
