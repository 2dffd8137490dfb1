import { ClassicLevel } from 'classic-level';
import type { Value } from '../replica/types.js';
import type { DumpedRow, RowOwner } from './format.js';
import { Place } from './place.js';
import { readValue, type Spelling, spellValue } from './values.js';

/** A row with its origin: which copy of the store lists it, and at which place. */
export interface StagedRow extends DumpedRow {
  readonly holder: number;
  readonly index: number;
}

type Stored = [holder: number, index: number, value: Spelling, owner: RowOwner | null];

const BATCH_BYTES = 512 * 1024;

/** Sorts the rows of a dump by store and key on disk, since there may be too many for memory. */
export class StagedRows {
  readonly #db: ClassicLevel;
  #pending: { type: 'put'; key: string; value: string }[] = [];
  #pendingBytes = 0;
  #added = 0;

  constructor(location: string) {
    this.#db = new ClassicLevel(location);
  }

  /** `group` stands for all copies of one store. */
  async add(group: number, { key, value, owner, holder, index }: StagedRow): Promise<void> {
    const stored: Stored = [holder, index, spellValue(value), owner ?? null];
    const text = JSON.stringify(stored);
    const serial = (this.#added++).toString(36).padStart(6, '0');
    this.#pending.push({ type: 'put', key: `${group}\0${key}\0${serial}`, value: text });
    this.#pendingBytes += key.length + text.length + 100;
    if (this.#pendingBytes >= BATCH_BYTES) await this.#flush();
  }

  /** A few keys at a time, each with all of its rows in the order in which they were added. */
  async *byKey(group: number): AsyncGenerator<StagedRow[][]> {
    await this.#flush();
    const range = { gt: `${group}\0`, lt: `${group}\x01`, highWaterMarkBytes: BATCH_BYTES };
    const iterator = this.#db.iterator(range);
    try {
      let keys: StagedRow[][] = [];
      for (let page; (page = await iterator.nextv(4000)).length > 0;) {
        for (const [stagedKey, text] of page) {
          const [holder, index, spelling, owner] = JSON.parse(text) as Stored;
          const key = stagedKey.slice(range.gt.length, stagedKey.lastIndexOf('\0'));
          if (keys.at(-1)?.[0]?.key !== key) keys.push([]);
          keys
            .at(-1)
            ?.push({ key, value: valueOf(spelling), owner: owner ?? undefined, holder, index });
        }
        // The last key may go on in the next page.
        const unfinished = keys.splice(-1);
        yield keys;
        keys = unfinished;
      }
      yield keys;
    } finally {
      await iterator.close();
    }
  }

  close(): Promise<void> {
    return this.#db.close();
  }

  #flush(): Promise<void> {
    const batch = this.#pending;
    [this.#pending, this.#pendingBytes] = [[], 0];
    return this.#db.batch(batch);
  }
}

function valueOf({ type, value }: Spelling): Value {
  return readValue(new Place(type), new Place(value));
}
