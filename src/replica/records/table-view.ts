import { compareUtf8 } from '../../base/text.js';
import type { TableReader } from '../storage/table/table.js';
import type { Row, Value, View, Writer } from '../types.js';
import { prefixRange, recordKey, termKey, tombstoneKey } from './keyspace.js';
import type { KeyedRecord } from './page.js';
import { decodeRecord, valueOf } from './record.js';
import type { ReplicaState } from './replica-state.js';
import { recordTextOf } from './stored-records.js';

/** The live rows in a replica's table. */
export class TableView implements View {
  constructor(
    private readonly table: TableReader,
    private readonly state: ReplicaState,
  ) {}

  get(key: string): Value | undefined {
    const text = this.table.get(recordKey(key));
    return text === undefined ? undefined : valueOf(text);
  }

  /** Differs after every write to `key`, local or remote, deletes included; '' if there was none. */
  versionOf(key: string): string {
    const write = this.writeOf(key);
    return write ? `${write.writer.id}:${write.counter}` : '';
  }

  /** The last write to `key`, which may be a delete. */
  writeOf(key: string): { writer: Writer; counter: number; stamp: number } | undefined {
    const text = recordTextOf(this.table, key);
    if (text === undefined) return undefined;
    const { writer, counter, stamp } = decodeRecord(text);
    return { writer: this.state.writerAt(writer), counter, stamp };
  }

  async *scan(prefix: string, after?: string): AsyncGenerator<Row[]> {
    const resumes = after !== undefined && compareUtf8(after, prefix) >= 0;
    const range = prefixRange(recordKey(prefix), resumes ? recordKey(after) : undefined);
    for await (const chunk of this.table.scan(range)) {
      const rows: Row[] = [];
      for (const entry of chunk) {
        const value = valueOf(entry[1]);
        if (value !== undefined) rows.push({ key: entry[0].slice(1), value });
      }
      if (rows.length > 0) yield rows;
    }
  }

  /** The records whose key starts with `prefix`: the live ones, and then the deletions. */
  async *records(prefix: string): AsyncGenerator<KeyedRecord[]> {
    for (const start of [recordKey(prefix), tombstoneKey(prefix)]) {
      for await (const chunk of this.table.scan(prefixRange(start)))
        yield chunk.map(([name, text]) => [name.slice(1), decodeRecord(text)]);
    }
  }

  /** By the places that records name, each with its counter in the cursor. */
  writers(): (Writer & { readonly received: number })[] {
    const { state } = this;
    return state.writers.map((writer, place) => ({ ...writer, received: state.counterOf(place) }));
  }

  async lookup(term: string): Promise<string[]> {
    const prefix = termKey(term, '');
    const keys: string[] = [];
    for await (const chunk of this.table.scan(prefixRange(prefix))) {
      for (const [name] of chunk) keys.push(name.slice(prefix.length));
    }
    return keys;
  }
}
