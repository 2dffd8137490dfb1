// Reads records, tombstones included, from a replica's table.
import type { Entry, TableReader } from '../table/table.js';
import { prefixRange, recordKey } from './keyspace.js';

export function recordTextOf(table: TableReader, key: string): string | undefined {
  return table.get(recordKey(key));
}

/** Every row key with the text of its record, in chunks and in no promised order. */
export async function* allRecordTexts(table: TableReader): AsyncGenerator<Entry[]> {
  for await (const chunk of table.scan(prefixRange(recordKey('')))) {
    yield chunk.map(([name, text]) => [name.slice(1), text]);
  }
}
