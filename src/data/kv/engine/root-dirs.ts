// Which of an app's stores were opened with `rootDir`, and so lie outside the device's kv folder.
import { join } from 'node:path';
import * as v from 'valibot';
import { decodeText } from '../../../base/decode-text.js';
import { readFileIfPresent, writeFileAtomic } from '../../../base/files.js';
import { futureFormat, StorageError } from '../../../replica/storage-error.js';
import type { StoreAddress } from './address.js';

const FORMAT = 1;

/** No store's folder has a dot in its name. */
const FILE = 'root-dirs.json';

const ADDRESS = v.object({
  bundleName: v.string(),
  storeId: v.string(),
  rootDir: v.object({ app: v.string(), path: v.string() }),
});

export function readRootDirs(bundleFolder: string): StoreAddress[] {
  const path = join(bundleFolder, FILE);
  const bytes = readFileIfPresent(path);
  if (!bytes) return [];
  let stored: unknown;
  try {
    stored = JSON.parse(decodeText(bytes, path));
  } catch {
    // Reported below.
  }
  if (v.is(v.looseObject({ format: v.number() }), stored)) {
    if (stored.format > FORMAT) throw futureFormat(path, stored.format, FORMAT);
    if (v.is(v.array(ADDRESS), stored.stores)) return stored.stores;
  }
  throw new StorageError(
    'damaged',
    `${path} is damaged. Move it away: it only lists the stores opened with rootDir, and each is ` +
      'listed again when it is next opened.',
  );
}

export function writeRootDirs(bundleFolder: string, stores: readonly StoreAddress[]): void {
  const text = JSON.stringify({ format: FORMAT, stores }, undefined, 2);
  writeFileAtomic(join(bundleFolder, FILE), `${text}\n`);
}
