import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { spellValue } from '../../dumping/schemas.js';
import type { DumpedRow, RowList } from './format.js';

/** A row with its origin: which copy of the store lists it, and at which place. */
export interface StagedRow extends DumpedRow {
  readonly holder: number;
  readonly list: RowList;
  readonly index: number;
}

const BATCH_BYTES = 512 * 1024;

/** Sorts the rows of a dump by store and key on disk, since there may be too many for memory. */
export class StagedRows {
  entries = 0;
  #added = 0;
  readonly #db: ClassicLevel;
  #pending: { type: 'put'; key: string; value: string }[] = [];
  #pendingBytes = 0;

  constructor(folder: string) {
    this.#db = new ClassicLevel(join(folder, 'rows'));
  }

  /** `group` stands for all copies of one store. */
  async add(group: number, row: StagedRow): Promise<void> {
    const value = encode(row);
    if (row.list === 'entries') this.entries++;
    const serial = (this.#added++).toString(36).padStart(6, '0');
    this.#pending.push({ type: 'put', key: `${group}\0${row.key}\0${serial}`, value });
    this.#pendingBytes += value.length + 100;
    if (this.#pendingBytes >= BATCH_BYTES) await this.#flush();
  }

  /** A few keys at a time, each with all of its rows in the order in which they were added. */
  async *byKey(group: number): AsyncGenerator<StagedRow[][]> {
    await this.#flush();
    const range = { gt: `${group}\0`, lt: `${group}\x01`, highWaterMarkBytes: BATCH_BYTES };
    const iterator = this.#db.values(range);
    try {
      let keys: StagedRow[][] = [];
      for (let page; (page = await iterator.nextv(4000)).length > 0;) {
        for (const row of page.map(decode)) {
          if (keys.at(-1)?.[0]?.key !== row.key) keys.push([]);
          keys.at(-1)?.push(row);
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
    this.#pendingBytes = 0;
    return this.#db.batch(this.#pending.splice(0));
  }
}

function encode({ key, owner, holder, list, index, version, value }: StagedRow): string {
  const spelt = value === undefined ? undefined : spellValue(value);
  return JSON.stringify({
    key,
    owner,
    holder,
    list,
    index,
    version,
    type: spelt?.type,
    value: spelt?.value,
  });
}

function decode(text: string): StagedRow {
  const row = JSON.parse(text) as { type?: string; value?: unknown };
  if (row.type === 'bytes') row.value = Buffer.from(row.value as string, 'base64');
  if (row.type === 'number') row.value = Number(row.value);
  return row as StagedRow;
}
