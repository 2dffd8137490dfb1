// Databases that the catalog lacks: those copied into the sandbox and not yet opened, and backups.
import { closeSync, openSync, readSync } from 'node:fs';
import { isFile, sizeOf } from '../storage/database-files.js';
import { sandboxFilesOnDisk } from '../../../device/sandbox-files.js';
import type { DatabaseId } from './catalog.js';
import type { RelationalStores } from './relational-stores.js';

export interface StrayDatabase extends DatabaseId {
  /** False for a file that is encrypted or damaged. */
  readonly isPlain: boolean;
}

const HEADER = Buffer.from('SQLite format 3\0');

/** Whether a path is in the folder that holds nothing but databases. */
export function isInDatabaseFolder(path: string): boolean {
  return /^\/data\/storage\/el\d\/database\/([^/]+\/)?rdb\//.test(path);
}

/** Elsewhere in the sandbox, where `rootDir` can open them, only plain ones can be recognised. */
export function strayDatabases({ device, stored }: RelationalStores): StrayDatabase[] {
  return sandboxFilesOnDisk(device).flatMap(({ bundleName, path, location }) => {
    if (bundleName === undefined || stored.catalog.get({ bundleName, path })) return [];
    if (/-(wal|shm|journal)$|\/kvdb\/|\/\.[^/]*$/.test(path)) return [];
    if (!isFile(location) || sizeOf(location) === 0) return [];
    const isPlain = isPlainDatabase(location);
    return isPlain || isInDatabaseFolder(path) ? { bundleName, path, isPlain } : [];
  });
}

export function isPlainDatabase(location: string): boolean {
  const start = Buffer.alloc(HEADER.length);
  const descriptor = openSync(location, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.equals(HEADER);
}
