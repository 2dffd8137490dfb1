import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { atExit } from '../../../base/at-exit.js';
import { listFolder, removePath } from '../../../base/files.js';
import { isTransient, isUnseen } from '../../../base/transient.js';
import { namesOfKind } from '../leveldb/numbered-files.js';
import { StorageError } from '../../storage-error.js';
import type { Database, StorageFactory } from '../../types.js';
import type { Cipher } from '../cipher.js';
import { LazyTable } from '../table/lazy-table.js';
import { PlainTable } from '../table/plain-table.js';
import { SealedTable } from '../table/sealed-table.js';
import type { Table } from '../table/table.js';
import { blockTextLog } from './block-text-log.js';
import { checkFolder, isOnlyJournal } from './folder-check.js';
import { removeMark, writeMark } from './mark.js';
import { MAX_FOLDER_LENGTH, shortPathTo } from './short-path.js';

export interface OpenTable {
  readonly table: Table;
  /** False after a kill or a power cut, and for a copy: the last writes may be missing. */
  readonly stoppedCleanly: boolean;
}

/** Where the databases of stores come from. */
export interface Databases {
  /** Whether a database keeps its data in files at its location, with room for a journal. */
  readonly durable: boolean;
  open(location: string, isNew: boolean, cipher: Cipher | undefined): Promise<OpenTable>;
  /** Whether the open database at `location` goes with a journal in that folder. */
  ownsJournalAt(location: string): boolean;
  /** Gets what was written so far past the operating system's cache, where that is possible. */
  flush(location: string): void;
  /** The database must be closed. */
  destroy(location: string): Promise<void>;
}

export function databasesFrom(factory: StorageFactory | undefined): Databases {
  return factory ? new SuppliedDatabases(factory) : levelDatabases;
}

async function tableOn(db: Database, cipher: Cipher | undefined): Promise<Table> {
  try {
    return cipher ? await SealedTable.open(db, cipher) : new PlainTable(db);
  } catch (error) {
    await db.close();
    throw error;
  }
}

const require = createRequire(import.meta.url);

/** Longer than any key that is ever looked up, and sorted after them all, so no file is read. */
const LONG_KEY = '~'.repeat(8192);

async function openLevel(location: string, createIfMissing: boolean): Promise<Database> {
  if (process.platform === 'win32') blockTextLog(location);
  const short = shortPathTo(location);
  // Required, not imported: an import first scans the package for its exports, which is slow.
  const { ClassicLevel } = require('classic-level') as typeof import('classic-level');
  const db = new ClassicLevel(short.path, { createIfMissing });
  await db.open().catch((cause: unknown) => {
    short.release();
    if (short.path.length <= MAX_FOLDER_LENGTH) throw cause;
    const problem = `LevelDB cannot open ${location}, which is over ${MAX_FOLDER_LENGTH} characters long.`;
    throw new StorageError('io', `${problem} Use a data folder with a shorter path.`, { cause });
  });
  // classic-level 3.0 drops the last character of a key that only just overflows its reused
  // buffer, if that character takes several bytes. So make the buffer large from the start.
  db.getSync(LONG_KEY);
  const stopped = atExit(() => {
    try {
      short.release();
      writeMark(location, true);
    } catch {
      // Without a mark, the next opening treats this as an unclean stop.
    }
  });
  db.once('closed', stopped);
  return db;
}

const levelDatabases: Databases = {
  durable: true,

  async open(location, isNew, cipher) {
    if (isNew) mkdirSync(location, { recursive: true });
    const stoppedCleanly = isNew || checkFolder(location);
    const open = async (): Promise<Table> =>
      tableOn(await openLevel(location, isNew || isOnlyJournal(location)), cipher);
    // Making a LevelDB takes four flushes, which is most of a test whose store fits its journal.
    const table = isNew && isUnseen(location) ? new LazyTable(open) : await open();
    return { table, stoppedCleanly };
  },

  ownsJournalAt: () => true,

  flush(location) {
    if (isTransient(location)) removeMark(location);
    else writeMark(location, false);
  },

  destroy(location) {
    removePath(location);
    return Promise.resolve();
  },
};

class SuppliedDatabases implements Databases {
  readonly durable = false;
  // Kept across close and open, because an in-memory database is its data.
  readonly #made = new Map<string, Database>();

  constructor(private readonly factory: StorageFactory) {}

  async open(location: string, _: boolean, cipher: Cipher | undefined): Promise<OpenTable> {
    const db = this.#made.get(location) ?? this.#make(location);
    await db.open();
    return { table: await tableOn(db, cipher), stoppedCleanly: true };
  }

  /** A LevelDB in the store's own folder needs what a run without the option left in the journal. */
  ownsJournalAt(location: string): boolean {
    return this.#isInFolder(location) && namesOfKind('journal', listFolder(location)).length > 0;
  }

  flush(location: string): void {
    // abstract-level has no call for it, so no mark may promise that it was done.
    if (this.#isInFolder(location)) removeMark(location);
  }

  async destroy(location: string): Promise<void> {
    const db = this.#made.get(location);
    this.#made.delete(location);
    if (db) {
      await db.open();
      await db.clear();
      await db.close();
    }
    removePath(location);
  }

  #isInFolder(location: string): boolean {
    const db = this.#made.get(location);
    return !!db && 'location' in db && db.location === location;
  }

  #make(location: string): Database {
    const db = this.factory(location);
    const supports = (db as Partial<Database> | undefined)?.supports;
    const isCapable = supports?.explicitSnapshots && 'getSync' in supports && supports.getSync;
    const encodings = isCapable ? [db.keyEncoding(), db.valueEncoding()] : [];
    if (!isCapable || encodings.some((encoding) => encoding.commonName !== 'utf8')) {
      throw new StorageError(
        'io',
        'The storage option must return an abstract-level 3 database with getSync, explicit ' +
          'snapshots and the default utf8 encodings, as in () => new MemoryLevel().',
      );
    }
    this.#made.set(location, db);
    return db;
  }
}
