// Finds records by writer and counter. Sixteen counters share one entry, a list of their keys,
// so that a batch of writes costs LevelDB little more than its records.
import type { Edit, TableReader } from '../table/table.js';
import { bucketKey, bucketPrefix, prefixRange } from './keyspace.js';

const BUCKET_SIZE = 16;

interface Bucket {
  readonly writer: number;
  readonly number: number;
  /** By counter; empty where that write has been replaced. */
  readonly keys: string[];
}

/** The changes that one commit makes to the index. */
export class ChangeIndexDraft {
  readonly #buckets = new Map<string, Bucket>();
  #latest: Bucket | undefined;

  constructor(private readonly table: TableReader) {}

  /** An empty key clears the place. */
  set(writer: number, counter: number, key: string): void {
    const number = Math.floor(counter / BUCKET_SIZE);
    if (this.#latest?.writer !== writer || this.#latest.number !== number) {
      this.#latest = this.#load(writer, number);
    }
    this.#latest.keys[counter % BUCKET_SIZE] = key;
  }

  addEditsTo(edits: Edit[]): void {
    for (const [name, { keys }] of this.#buckets) {
      edits.push([name, keys.some(Boolean) ? keys.join('\0') : undefined]);
    }
  }

  #load(writer: number, number: number): Bucket {
    const name = bucketKey(writer, number);
    let bucket = this.#buckets.get(name);
    if (!bucket) {
      bucket = { writer, number, keys: this.table.get(name)?.split('\0') ?? [] };
      this.#buckets.set(name, bucket);
    }
    return bucket;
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
