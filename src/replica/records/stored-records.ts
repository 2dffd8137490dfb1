// Reads records, tombstones included, from a replica's table.
import type { Entry, TableReader } from '../storage/table/table.js';
import { prefixRange, recordKey, tombstoneKey } from './keyspace.js';

export function recordTextOf(table: TableReader, key: string): string | undefined {
  return table.get(recordKey(key)) ?? table.get(tombstoneKey(key));
}

/** Every row key with the text of its record, in chunks and in no promised order. */
export async function* allRecordTexts(table: TableReader): AsyncGenerator<Entry[]> {
  for await (const chunk of table.scan(prefixRange(recordKey('')))) yield chunk.map(byRowKey);
  for await (const chunk of table.scan(prefixRange(tombstoneKey('')))) {
    // Only files from different times can hold both for one key, and then the row counts.
    yield chunk.map(byRowKey).filter(([key]) => table.get(recordKey(key)) === undefined);
  }
}

const byRowKey = ([name, text]: Entry): Entry => [name.slice(1), text];
