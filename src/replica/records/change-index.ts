// Finds records by writer and counter. Sixteen counters share one entry, a list of their keys,
// so that a batch of writes costs LevelDB little more than its records.
import type { Edit, TableReader } from '../storage/table/table.js';
import { bucketKey, bucketPrefix, prefixRange } from './keyspace.js';
import type { StoredRecord } from './record.js';

const BUCKET_SIZE = 16;

export interface Bucket {
  readonly writer: number;
  readonly number: number;
  /**
   * By counter; empty where that write has been replaced. Keys after the sixteenth found their
   * place taken, by a writer that was rolled back unnoticed and used a counter twice.
   */
  readonly keys: string[];
}

/** What saves a commit from reading the index. */
interface KnownIndex {
  readonly latestBucket: Bucket | undefined;
  reachOf(writer: number): number;
}

/** The changes that one commit makes to the index. */
export class ChangeIndexDraft {
  readonly #buckets = new Map<string, Bucket>();
  #latest: Bucket | undefined;

  /** `before` is the state that matches the table. */
  constructor(
    private readonly table: Pick<TableReader, 'get'>,
    private readonly before: KnownIndex,
  ) {}

  /** The bucket set last, where the next write most likely belongs too. */
  get latest(): Bucket | undefined {
    return this.#latest;
  }

  add(record: StoredRecord, key: string): void {
    const keys = this.#keysAround(record);
    const place = record.counter % BUCKET_SIZE;
    keys[keys[place] ? Math.max(keys.length, BUCKET_SIZE) : place] = key;
  }

  remove(record: StoredRecord, key: string): void {
    const keys = this.#keysAround(record);
    const place = record.counter % BUCKET_SIZE;
    const found = keys[place] === key ? place : keys.indexOf(key);
    if (found !== -1) keys[found] = '';
  }

  addEditsTo(edits: Edit[]): void {
    for (const [name, { keys }] of this.#buckets) {
      while (keys.length > 0 && !keys.at(-1)) keys.pop();
      edits.push([name, keys.length > 0 ? keys.join('\0') : undefined]);
    }
  }

  #keysAround({ writer, counter }: StoredRecord): string[] {
    const number = Math.floor(counter / BUCKET_SIZE);
    if (this.#latest?.writer !== writer || this.#latest.number !== number) {
      this.#latest = this.#load(writer, number);
    }
    return this.#latest.keys;
  }

  #load(writer: number, number: number): Bucket {
    const name = bucketKey(writer, number);
    let bucket = this.#buckets.get(name);
    if (!bucket) {
      bucket = { writer, number, keys: this.#storedKeys(writer, number, name) };
      this.#buckets.set(name, bucket);
    }
    return bucket;
  }

  #storedKeys(writer: number, number: number, name: string): string[] {
    const known = this.before.latestBucket;
    if (known?.writer === writer && known.number === number) return known.keys.slice();
    if (number * BUCKET_SIZE > this.before.reachOf(writer)) return [];
    return this.table.get(name)?.split('\0') ?? [];
  }
}

/** The keys whose latest write is by `writer`, with a counter above `after`, oldest first. */
export async function* keysWrittenAfter(
  table: TableReader,
  writer: number,
  after: number,
): AsyncGenerator<string[]> {
  const prefix = bucketPrefix(writer);
  const gte = bucketKey(writer, Math.floor((after + 1) / BUCKET_SIZE));
  for await (const chunk of table.scan({ ...prefixRange(prefix), gte })) {
    yield chunk.flatMap(([name, text]) => {
      const first = parseInt(name.slice(prefix.length), 16) * BUCKET_SIZE;
      return text.split('\0').filter((key, place) => key !== '' && first + place > after);
    });
  }
}
