// Rows have no key that would say which to keep, so a database is imported whole.
import { copyFileSync, existsSync } from 'node:fs';
import { isObstructed } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { Place } from '../../dumping/place.js';
import type { DatabaseId, Encryption } from '../engine/catalog.js';
import { RelationalStores } from '../engine/relational-stores.js';
import { copyDatabase, fileSource } from '../storage/copies.js';
import { moveDatabase } from '../storage/database-files.js';
import { build, type DumpedDatabase, idOf } from './read-database.js';

/** A database that has been built from a dump, and waits to be moved to its device. */
export interface DatabaseDraft {
  readonly id: DatabaseId;
  readonly securityLevel: number;
  readonly encryption: Encryption;
  readonly secret: Buffer | undefined;
  readonly location: string;
  readonly rows: number;
}

const PROTECTIONS: Record<Encryption, string> = {
  none: 'is not encrypted',
  managed: 'was created with encrypt: true',
  custom: "is encrypted with the app's own key",
};

/** Changes nothing on `device`, which is undefined if it does not exist yet. */
export async function draftDatabase(
  database: DumpedDatabase,
  place: Place,
  device: Device | undefined,
  location: string,
): Promise<DatabaseDraft> {
  const id = idOf(database);
  const stored = place.check(() => device?.service(RelationalStores).stored);
  if (stored && isObstructed(place.check(() => stored.locationOf(id)))) {
    throw place.fault(`A folder or another file is in the way of ${quote(id.path, 200)}.`);
  }
  const entry = stored?.exists(id) ? stored.catalog.get(id) : undefined;
  const isManaged = database.encrypt ?? entry?.encryption === 'managed';
  const encryption = database.sealed !== undefined ? 'custom' : isManaged ? 'managed' : 'none';
  if (entry && entry.encryption !== encryption) {
    throw place.fault(
      `The device's ${quote(id.path, 200)} ${PROTECTIONS[entry.encryption]}, unlike this one. Use another name or data folder.`,
    );
  }
  const securityLevel = Math.max(database.securityLevel ?? 1, entry?.securityLevel ?? 1);
  const rows = await build(database, place, location);
  return { id, securityLevel, encryption, secret: database.secret, location, rows };
}

/** `tell` hears where the old files are, if there were any. */
export async function installDatabase(
  device: Device,
  draft: DatabaseDraft,
  tell: (text: string) => void,
): Promise<void> {
  const { id, securityLevel, encryption } = draft;
  const stores = device.service(RelationalStores);
  const { stored } = stores;
  const open = stores.find(id);
  const isReplaced = stored.exists(id);
  const entry = stored.catalog.get(id);
  const secret = entry?.keyIds.map((keyId) => device.keys.find(keyId)).find(Boolean)?.secret;
  // The key stays, so that the old files and their backups can still be read.
  const keepsKey = entry?.encryption === encryption && (encryption !== 'managed' || !!secret);
  const key = keepsKey
    ? undefined
    : stored.newKey({ ...id, securityLevel }, { encryption, passphrase: '' }, draft.secret);
  const passphrase = key?.passphrase ?? open?.source.passphrase ?? secret?.toString('hex') ?? '';
  const ready = stored.scratch();
  if (encryption === 'managed') {
    copyDatabase(fileSource(draft.location, ''), fileSource(ready, passphrase));
  } else {
    for (const suffix of ['', '-wal']) {
      if (existsSync(draft.location + suffix))
        copyFileSync(draft.location + suffix, ready + suffix);
    }
  }
  return stores.changeFiles(id, () => {
    const folder = isReplaced ? stored.setAside(id, 'replaced') : undefined;
    if (entry && keepsKey) stored.catalog.set({ ...entry, securityLevel });
    key?.adopt();
    moveDatabase(ready, stored.locationOf(id));
    if (open) open.source = { ...open.source, passphrase };
    open?.announce([]);
    const title = `${quote(id.path, 200)} on ${quote(device.name)}`;
    if (folder !== undefined) tell(`${title} was replaced. The old one is in ${folder}.`);
  });
}
