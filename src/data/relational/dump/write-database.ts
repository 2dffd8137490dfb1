import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { errorMessage } from '../../../base/errors.js';
import { readFileIfPresent } from '../../../base/files.js';
import { makeTempFolder } from '../../../base/temp-folder.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { DatabaseInfo } from '../engine/browse.js';
import { RelationalStores } from '../engine/relational-stores.js';
import { PLAIN } from '../engine/stored-databases.js';
import { Connection, type Source } from '../storage/connection.js';
import { checkIntegrity, copyDatabase, fileSource } from '../storage/copies.js';
import { releaseClosedFiles } from '../storage/libsql.js';
import { RelationalError } from '../storage/relational-error.js';
import { LEVELS } from '../../dumping/schemas.js';
import type { Dump } from '../../dumping/section.js';
import { writeTables } from './write-tables.js';

/** Reads a copy, since SQLite makes files beside a database even when it only reads. */
export async function writeDatabase(
  device: Device,
  database: DatabaseInfo,
  hasBackups: boolean,
  { json, warn }: Dump,
): Promise<void> {
  const { bundleName, path, name, securityLevel = 1 } = database;
  const title = titleOf(device, database);
  const stores = device.service(RelationalStores);
  const entry = stores.stored.catalog.get(database);
  if (database.inMemory) return warn(`${title} is only in memory, so the dump leaves it out.`);
  const head = {
    bundleName,
    folder: posix.dirname(path),
    name,
    securityLevel: LEVELS[securityLevel - 1],
  };
  const temporary = makeTempFolder('arkdata-copy-');
  try {
    const copy = copyOf(stores, database, join(temporary.path, 'database'));
    if (entry?.encryption === 'custom') {
      const log = readFileIfPresent(`${copy.location}-wal`);
      const sealed = {
        file: readFileSync(copy.location, 'base64'),
        log: log?.length ? log.toString('base64') : undefined,
      };
      return await json.object({ ...head, sealed }, () => Promise.resolve());
    }
    // Its backups are dumped as the files that they are, and open only with the same key.
    const secret = (hasBackups && copy.passphrase) || undefined;
    checkIntegrity(copy);
    const connection = new Connection(copy, 'write');
    await writeTables(json, { ...head, encrypt: database.encrypted, secret }, connection).finally(
      () => connection.close(),
    );
  } catch (cause) {
    if (!(cause instanceof RelationalError)) throw cause;
    throw new Error(`${title} cannot be read. ${errorMessage(cause)}`, { cause });
  } finally {
    await releaseClosedFiles();
    temporary.remove();
  }
}

export function titleOf(device: Device, { bundleName, path }: DatabaseInfo): string {
  return `Database ${quote(path, 200)} of ${quote(bundleName)} on ${quote(device.name)}`;
}

function copyOf(stores: RelationalStores, database: DatabaseInfo, location: string): Source {
  const open = stores.find(database);
  if (open) {
    const copy = fileSource(location, open.source.passphrase);
    copyDatabase(open.source, copy);
    return copy;
  }
  const original = stores.stored.locationOf(database);
  for (const suffix of ['', '-wal', '-journal']) {
    if (existsSync(original + suffix)) copyFileSync(original + suffix, location + suffix);
  }
  if (!database.readable) return fileSource(location, '');
  return stores.stored.unlock(database, PLAIN, location).source;
}
