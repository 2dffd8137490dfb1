// Saves the content of all of a device's databases, and puts it back while handles stay open.
import { readFileSync, writeFileSync } from 'node:fs';
import { readFileIfPresent } from '../../../base/files.js';
import { Connection } from '../storage/connection.js';
import { copyDatabase, fileSource } from '../storage/copies.js';
import { moveDatabase, removeDatabase } from '../storage/database-files.js';
import { isCorruption, RelationalError } from '../storage/relational-error.js';
import { releaseClosedFiles } from '../storage/libsql.js';
import type { Device } from '../../../device/device.js';
import { type DatabaseInfo, listDatabases, sourceOf } from './browse.js';
import { type CatalogEntry, type DatabaseId, keyOf } from './catalog.js';
import type { Database } from './database.js';
import { RelationalStores } from './relational-stores.js';
import { PLAIN } from './stored-databases.js';
import { isInDatabaseFolder, isPlainDatabase } from './stray-databases.js';
import { installUnderNewKey, replaceContent } from './database-upkeep.js';

/** One database as it was. It holds the key, so it belongs in memory only. */
export interface SavedDatabase {
  readonly id: DatabaseId;
  readonly inMemory: boolean;
  /** None for a database in memory, and for one that no app had opened. */
  readonly entry: CatalogEntry | undefined;
  /** None if the files could not be read, and were copied as they were. */
  readonly passphrase: string | undefined;
  readonly bytes: Uint8Array;
  readonly log: Uint8Array | undefined;
}

/** What is committed now. Loads SQLite only if the device has a database. */
export function saveDatabases(device: Device): SavedDatabase[] {
  const stores = device.service(RelationalStores);
  return listDatabases(device).map((database) => save(stores, database));
}

/**
 * Open transactions are rolled back. A database made since is deleted, or emptied if it is open.
 * One in memory that has been closed since stays gone.
 */
export async function putBackDatabases(
  device: Device,
  saved: readonly SavedDatabase[],
): Promise<void> {
  const stores = device.service(RelationalStores);
  const known = new Set(saved.map(({ id }) => keyOf(id)));
  // Anywhere else, a database that was never opened is one of the app's own files.
  const isStore = (info: DatabaseInfo): boolean =>
    info.isOpen || info.securityLevel !== undefined || isInDatabaseFolder(info.path);
  const newer = listDatabases(device).filter((info) => !known.has(keyOf(info)) && isStore(info));
  await Promise.all([
    ...newer.map(async (id) => {
      const open = stores.find(id);
      await (open ? empty(stores, open) : stores.delete(id));
    }),
    ...saved.map((database) => putBack(stores, database)),
  ]);
}

function save(
  stores: RelationalStores,
  { bundleName, path, inMemory }: DatabaseInfo,
): SavedDatabase {
  const id = { bundleName, path };
  const entry = stores.stored.catalog.get(id);
  const asItIs = (): SavedDatabase => {
    const location = stores.stored.locationOf(id);
    const log = readFileIfPresent(`${location}-wal`);
    return { id, inMemory, entry, passphrase: undefined, bytes: readFileSync(location), log };
  };
  if (!entry && !inMemory) return asItIs();
  try {
    const source = sourceOf(stores, id);
    const copy = fileSource(stores.stored.scratch(), source.passphrase);
    copyDatabase(source, copy);
    const bytes = readFileSync(copy.location);
    removeDatabase(copy.location);
    return { id, inMemory, entry, passphrase: source.passphrase, bytes, log: undefined };
  } catch (error) {
    const isLocked = error instanceof RelationalError && error.kind === 'key-lost';
    if (inMemory || !(isLocked || isCorruption(error))) throw error;
    return asItIs();
  }
}

async function putBack(stores: RelationalStores, saved: SavedDatabase): Promise<void> {
  const { id, entry, passphrase } = saved;
  const { stored } = stores;
  const open = stores.find(id);
  const copy = fileSource(stored.scratch(), passphrase ?? '');
  writeFileSync(copy.location, saved.bytes);
  if (saved.log) writeFileSync(`${copy.location}-wal`, saved.log);
  if (saved.inMemory) {
    if (open) await replaceContent(stores, open, copy);
  } else if (!entry) {
    await stores.changeFiles(id, () => putBackStray(stores, id, copy.location));
  } else if (
    entry.encryption === 'managed' &&
    passphrase !== undefined &&
    hasNewKey(stores, entry)
  ) {
    await installUnderNewKey(stores, entry, copy, { encryption: 'managed', passphrase: '' });
    open?.announce([]);
  } else {
    await stores.changeFiles(id, () => {
      moveDatabase(copy.location, stored.locationOf(id));
      if (open && passphrase !== undefined) open.source = { ...open.source, passphrase };
      stored.catalog.set(entry);
      open?.announce([]);
    });
  }
  await stores.device.scheduler.outside(releaseClosedFiles());
  removeDatabase(copy.location);
}

/** The device forgets what it has learnt of the database since, unless an open handle needs it. */
function putBackStray(stores: RelationalStores, id: DatabaseId, from: string): void {
  const { stored } = stores;
  const [open, entry] = [stores.find(id), stored.catalog.get(id)];
  if (!open) stored.remove(id);
  else if (entry && isPlainDatabase(from)) {
    stored.newKey(entry, PLAIN).adopt();
    open.source = { ...open.source, passphrase: '' };
  }
  moveDatabase(from, stored.locationOf(id));
  open?.announce([]);
}

function hasNewKey(stores: RelationalStores, entry: CatalogEntry): boolean {
  return stores.stored.catalog.get(entry)?.keyIds.join() !== entry.keyIds.join();
}

async function empty(stores: RelationalStores, database: Database): Promise<void> {
  const blank = fileSource(stores.stored.scratch(), '');
  new Connection(blank, 'write').close();
  await replaceContent(stores, database, blank);
  await stores.device.scheduler.outside(releaseClosedFiles());
  removeDatabase(blank.location);
}
