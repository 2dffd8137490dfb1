import type { AbstractSnapshot } from 'abstract-level';
import type { MemoryLevel } from 'memory-level';
import type { Cipher } from '../cipher.js';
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

const BYTES = { valueEncoding: 'buffer' } as const;

interface Moment {
  readonly content: AbstractSnapshot;
  readonly directory: AbstractSnapshot;
}

/**
 * A table whose keys and texts are both unreadable on disk. Concealed keys have no order, so an
 * ordered directory of the real ones is built in memory at opening.
 */
export class SealedTable implements Table {
  private constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly directory: MemoryLevel,
  ) {}

  static async open(db: Database, cipher: Cipher): Promise<SealedTable> {
    const { MemoryLevel } = await import('memory-level');
    const directory = new MemoryLevel();
    await directory.open();
    const options = { ...BYTES, highWaterMarkBytes: CHUNK_BYTES };
    for await (const chunk of chunksOf(db.iterator<string, Buffer>(options))) {
      const batch = directory.batch();
      for (const [name, sealed] of chunk) {
        const [key] = unseal(cipher, sealed);
        if (cipher.conceal(key) !== name) throw damaged('An encrypted entry has a wrong name');
        batch.put(key, '');
      }
      await batch.write();
    }
    return new SealedTable(db, cipher, directory);
  }

  get(key: string, moment?: Moment): string | undefined {
    try {
      const options = { ...BYTES, snapshot: moment?.content };
      const sealed = this.db.getSync<string, Buffer>(this.cipher.conceal(key), options);
      return sealed && unseal(this.cipher, sealed)[1];
    } catch (error) {
      throw toStorageError(error);
    }
  }

  async *scan(range: Range, moment?: Moment): AsyncGenerator<Entry[]> {
    let chunk: Entry[] = [];
    let size = 0;
    try {
      const iterator = this.directory.keys({ ...range, snapshot: moment?.directory });
      for await (const keys of chunksOf(iterator)) {
        for (const key of keys) {
          const text = this.get(key, moment);
          // The directory hears of a deletion a moment after the database.
          if (text !== undefined) chunk.push([key, text]);
          size += text?.length ?? 0;
          if (chunk.length === 0 || (size < CHUNK_BYTES && key !== keys.at(-1))) continue;
          yield chunk;
          chunk = [];
          size = 0;
        }
      }
    } catch (error) {
      throw toStorageError(error);
    }
  }

  async write(edits: readonly Edit[]): Promise<void> {
    try {
      const batch = this.db.batch();
      for (const [key, text] of edits) {
        const name = this.cipher.conceal(key);
        if (text === undefined) batch.del(name);
        else batch.put(name, this.cipher.seal(`${key.length} ${key}${text}`), BYTES);
      }
      await batch.write();
      await this.directory.batch(
        edits.map(([key, text]) =>
          text === undefined ? { type: 'del', key } : { type: 'put', key, value: '' },
        ),
      );
    } catch (error) {
      throw toStorageError(error);
    }
  }

  snapshot(): TableSnapshot {
    const moment = { content: this.db.snapshot(), directory: this.directory.snapshot() };
    return {
      get: (key) => this.get(key, moment),
      scan: (range) => this.scan(range, moment),
      close: async () =>
        void (await Promise.all([moment.content.close(), moment.directory.close()])),
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.db.close(), this.directory.close()]);
  }
}

function unseal(cipher: Cipher, sealed: Buffer): Entry {
  const plain = cipher.open(sealed);
  if (plain === undefined) throw damaged("An entry does not decrypt with the store's key");
  const keyStart = plain.indexOf(' ') + 1;
  const keyEnd = keyStart + Number(plain.slice(0, keyStart));
  return [plain.slice(keyStart, keyEnd), plain.slice(keyEnd)];
}
