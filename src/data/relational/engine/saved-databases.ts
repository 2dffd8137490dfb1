// Saves the content of all of a device's databases, and puts it back while handles stay open.
import { readFileSync, writeFileSync } from 'node:fs';
import { readFileIfPresent } from '../../../base/files.js';
import { Connection } from '../storage/connection.js';
import { copyDatabase, fileSource } from '../storage/copies.js';
import { moveDatabase, removeDatabase } from '../storage/database-files.js';
import { isCorruption, RelationalError } from '../storage/relational-error.js';
import type { Device } from '../../../device/device.js';
import type { SandboxFile } from '../../../device/sandbox-files.js';
import { type DatabaseInfo, listDatabases, sourceOf } from './browse.js';
import { type CatalogEntry, type DatabaseId, keyOf } from './catalog.js';
import type { Database } from './database.js';
import { FileChanges } from './file-changes.js';
import { RelationalStores } from './relational-stores.js';
import { PLAIN } from './stored-databases.js';
import { isPlainDatabase } from './stray-databases.js';
import { replaceContent } from './database-upkeep.js';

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
  const newer = listDatabases(device).filter((info) => !known.has(keyOf(info)));
  await Promise.all([
    ...newer.map(async (id) => {
      const open = stores.find(id);
      await (open ? empty(stores, open) : stores.delete(id));
    }),
    ...saved.map((database) => putBack(stores, database)),
  ]);
}

/** An encrypted backup cannot be read as a database, so it counts as one of the app's files. */
export function isOpaque({ readable, securityLevel }: DatabaseInfo): boolean {
  return !readable && securityLevel === undefined;
}

export function databaseFiles(device: Device): (file: SandboxFile) => boolean {
  const databases = listDatabases(device).filter((info) => !isOpaque(info));
  const paths = new Set(databases.map((id) => device.sandbox.hostPath(id.bundleName, id.path)));
  return ({ location }) =>
    paths.has(location) || paths.has(location.replace(/-(wal|shm|journal)$/, ''));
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
  } else {
    await stores.changeFiles(id, () => {
      moveDatabase(copy.location, stored.locationOf(id));
      if (open && passphrase !== undefined) open.source = { ...open.source, passphrase };
      // The old secret comes back too, since the backups of that time need it.
      if (entry.encryption === 'managed' && passphrase && hasNewKey(stores, entry))
        stored
          .newKey(entry, { encryption: 'managed', passphrase: '' }, Buffer.from(passphrase, 'hex'))
          .adopt();
      else stored.catalog.set(entry);
      open?.announce([]);
    });
  }
  await stores.device.service(FileChanges).released();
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
  await stores.device.service(FileChanges).released();
  removeDatabase(blank.location);
}
