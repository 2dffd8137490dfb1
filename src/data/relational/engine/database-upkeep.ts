// What replaces or copies a whole database: backup, restore and a change of key.
import { existsSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { quote } from '../../../base/text.js';
import type { Source } from '../storage/connection.js';
import { checkIntegrity, copyDatabase, fileSource } from '../storage/copies.js';
import { isFile, moveDatabase, removeDatabase, sizeOf } from '../storage/database-files.js';
import { isCorruption, RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import { Sqlite } from '../storage/sqlite.js';
import type { CatalogEntry, DatabaseId } from './catalog.js';
import type { Database } from './database.js';
import { memorySource, type RelationalStores } from './relational-stores.js';
import type { Protection } from './stored-databases.js';

export function backUp(stores: RelationalStores, database: Database, name: string): Promise<void> {
  const target = backupId(stores, database, name);
  const location = stores.stored.locationOf(target);
  if (stores.find(target) || (existsSync(location) && !isFile(location))) {
    throw new RelationalError(
      'path',
      `${quote(target.path)} is a folder or an open store. Back up under another name.`,
    );
  }
  const draft = fileSource(stores.stored.scratch(), database.source.passphrase);
  copyDatabase(database.source, draft);
  return stores.changeFiles(target, () => moveDraft(draft, location));
}

export function restore(stores: RelationalStores, database: Database, name: string): Promise<void> {
  const backup = backupId(stores, database, name);
  const location = stores.stored.locationOf(backup);
  if (!isFile(location)) {
    throw new RelationalError(
      'path',
      `There is no backup at ${quote(backup.path)}. Call backup() first.`,
    );
  }
  if (sizeOf(`${location}-wal`)) {
    const what = `The backup ${quote(backup.path, 200)} has part of its data in a -wal file.`;
    if (!stores.device.documented)
      throw sqliteError(SQLITE.CORRUPT, `${what} Make the copy with backup().`);
    stores.device.hints.reliesOn('restore-log', what);
  }
  return replaceContent(stores, database, fileSource(location, database.source.passphrase));
}

/** The SQL function `import_db_from_path`, which a device adds to SQLite. */
export function importFile(
  stores: RelationalStores,
  database: Database,
  path: string,
): Promise<void> {
  const location = stores.stored.locationOf({ ...database.id, path });
  if (!isFile(location))
    throw sqliteError(SQLITE.CANTOPEN, `There is no database at ${quote(path)}.`);
  if (database.inTransaction) throw sqliteError(SQLITE.BUSY, 'A transaction is open.');
  return replaceContent(stores, database, fileSource(location, ''));
}

export function changeKey(
  stores: RelationalStores,
  database: Database,
  wanted: Protection,
  cipher = database.cipher,
): Promise<void> {
  const entry = stores.stored.catalog.get(database.id);
  if (!entry || database.isDeleted)
    throw new RelationalError('path', `${quote(database.name)} was deleted.`);
  database.checkIdle();
  return installUnderNewKey(
    stores,
    entry,
    database.source,
    wanted,
    () => (database.cipher = cipher),
  );
}

/** Makes a copy of `from` the file of `entry`. If that fails, the old file and key stay. */
function installUnderNewKey(
  stores: RelationalStores,
  entry: CatalogEntry,
  from: Source,
  wanted: Protection,
  installed?: () => void,
): Promise<void> {
  const key = stores.stored.newKey(entry, wanted);
  const draft = fileSource(stores.stored.scratch(), key.passphrase);
  const orDiscard = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      key.discard();
      throw error;
    }
  };
  orDiscard(() => copyDatabase(from, draft));
  const open = stores.find(entry);
  return stores.changeFiles(entry, () => {
    orDiscard(() => moveDraft(draft, stores.stored.locationOf(entry)));
    if (open) open.source = { ...open.source, passphrase: key.passphrase };
    key.adopt();
    installed?.();
  });
}

/** Gives an open database the content of `from`, under the key that it has. */
export function replaceContent(
  stores: RelationalStores,
  database: Database,
  from: Source,
): Promise<void> {
  let tables: string[];
  try {
    tables = checkIntegrity(from);
  } catch (error) {
    if (!isCorruption(error)) throw error;
    throw sqliteError(
      SQLITE.CORRUPT,
      `The copy is damaged, or was made under another key (${error.message}). ${quote(database.name)} is unchanged.`,
    );
  }
  if (database.source.inMemory) {
    loadIntoMemory(database, from);
    database.announce(tables);
    return Promise.resolve();
  }
  const draft = fileSource(stores.stored.scratch(), database.source.passphrase);
  copyDatabase(from, draft);
  return stores.changeFiles(database, () => {
    moveDraft(draft, database.source.location);
    database.announce(tables);
  });
}

function loadIntoMemory(database: Database, from: Source): void {
  database.disconnect();
  database.source = memorySource();
  // A database in memory lives as long as a connection to it, and a copy needs it untouched.
  const keeper = new Sqlite(database.source.location);
  try {
    copyDatabase(from, database.source);
    void database.writer;
  } finally {
    keeper.close();
  }
}

function moveDraft(draft: Source, location: string): void {
  try {
    moveDatabase(draft.location, location);
  } catch (error) {
    removeDatabase(draft.location);
    throw error;
  }
}

/** A bare name is beside the database; a path needs a folder that exists. */
function backupId(stores: RelationalStores, { id }: Database, name: string): DatabaseId {
  const path = posix.resolve(name.includes('/') ? '/' : posix.dirname(id.path), name);
  const backup = { bundleName: id.bundleName, path };
  if (['', '-wal', '-shm'].some((suffix) => path === id.path + suffix)) {
    throw new RelationalError(
      'path',
      `${quote(name)} is the store itself. Give the backup another name.`,
    );
  }
  if (name.endsWith('/') || !existsSync(dirname(stores.stored.locationOf(backup)))) {
    throw new RelationalError('path', `${quote(name)} must name a file in a folder that exists.`);
  }
  return backup;
}
