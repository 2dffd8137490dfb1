import type { AbstractSnapshot } from 'abstract-level';
import { quote } from '../../../base/text.js';
import { addChecksum, stripChecksum } from '../checksum.js';
import { damaged, toStorageError } from '../../storage-error.js';
import type { Database } from '../../types.js';
import {
  CHUNK_BYTES,
  chunksOf,
  type Edit,
  type Entry,
  type Range,
  type Table,
  type TableSnapshot,
} from './table.js';

type Moment = { snapshot: AbstractSnapshot } | undefined;

/** A table kept as it is, with a checksum on each text: LevelDB does not verify its own on reads. */
export class PlainTable implements Table {
  constructor(private readonly db: Database) {}

  get(key: string, moment?: Moment): string | undefined {
    try {
      const checked = moment ? this.db.getSync(key, moment) : this.db.getSync(key);
      return checked === undefined ? undefined : verified(key, checked);
    } catch (error) {
      throw toStorageError(error);
    }
  }

  async *scan(range: Range, moment?: Moment): AsyncGenerator<Entry[]> {
    try {
      const options = { ...range, ...moment, highWaterMarkBytes: CHUNK_BYTES };
      for await (const chunk of chunksOf(this.db.iterator(options))) {
        for (const entry of chunk) entry[1] = verified(entry[0], entry[1]);
        yield chunk;
      }
    } catch (error) {
      throw toStorageError(error);
    }
  }

  async write(edits: readonly Edit[]): Promise<void> {
    try {
      const batch = this.db.batch();
      for (const [key, text] of edits) {
        if (text === undefined) batch.del(key);
        else batch.put(key, addChecksum(key, text));
      }
      await batch.write();
    } catch (error) {
      throw toStorageError(error);
    }
  }

  snapshot(): TableSnapshot {
    // With the encodings spelled out, abstract-level does not copy the options on each read.
    const moment = { snapshot: this.db.snapshot(), keyEncoding: 'utf8', valueEncoding: 'utf8' };
    return {
      get: (key) => this.get(key, moment),
      scan: (range) => this.scan(range, moment),
      close: () => moment.snapshot.close(),
    };
  }

  close(): Promise<void> {
    return this.db.close();
  }
}

function verified(key: string, checked: string): string {
  const text = stripChecksum(key, checked);
  if (text === undefined) throw damaged(`The entry ${quote(key.slice(1))} fails its checksum`);
  return text;
}
