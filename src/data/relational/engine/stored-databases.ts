import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { atExit } from '../../../base/at-exit.js';
import { describeCaseClash, namesakeOf, removePath } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import { wallClock } from '../../../base/time.js';
import { markSeen } from '../../../base/transient.js';
import { StorageError } from '../../../replica/storage-error.js';
import { Connection, type Source } from '../storage/connection.js';
import { fileSource } from '../storage/copies.js';
import { isFile, moveDatabase, removeDatabase, sizeOf } from '../storage/database-files.js';
import { isCorruption, RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import type { Device } from '../../../device/device.js';
import { Catalog, type CatalogEntry, type DatabaseId, type Encryption } from './catalog.js';
import { FileChanges } from './file-changes.js';

/** How an app wants a database encrypted. */
export interface Protection {
  readonly encryption: Encryption;
  /** Made from the app's own key; empty unless `encryption` is `custom`. */
  readonly passphrase: string;
}

/** A key that a database is about to be put under. Until it is adopted, the old one is kept too. */
export interface NewKey {
  readonly passphrase: string;
  adopt(): void;
  discard(): void;
}

export const PLAIN: Protection = { encryption: 'none', passphrase: '' };

export const TO_ENCRYPT =
  'Open it with encrypt: false and no cryptoParam, and call rekeyEx() to encrypt it.';
const LAST_RESORT =
  'allowRebuild gives the data up for an empty store, into which restore() can bring a backup.';

/** A device's database files, their keys, and what it remembers about them. */
export class StoredDatabases {
  readonly catalog: Catalog;
  readonly #folder: string;
  #removeScratch: (() => void) | undefined;

  constructor(private readonly device: Device) {
    this.#folder = join(device.unseenFolder, 'relational');
    this.catalog = new Catalog(join(this.#folder, 'catalog.json'));
  }

  /** Throws rather than lead to the file of a database whose name differs only in case. */
  locationOf({ bundleName, path }: DatabaseId): string {
    const location = this.device.sandbox.hostPath(bundleName, path);
    const namesake = namesakeOf(location);
    if (namesake === undefined) return location;
    throw new RelationalError('path', `${describeCaseClash(location, namesake)}.`);
  }

  /** Whether the file is there and has been written to. */
  exists(id: DatabaseId): boolean {
    const location = this.device.sandbox.hostPath(id.bundleName, id.path);
    if (namesakeOf(location) !== undefined) return false;
    return isFile(location) && (sizeOf(location) !== 0 || !!sizeOf(`${location}-wal`));
  }

  /** A path for a temporary database, outside every app's sandbox. */
  scratch(): string {
    const folder = markSeen(join(this.#folder, 'scratch'));
    if (!this.#removeScratch) {
      const remove = (): void => removePath(folder);
      remove();
      mkdirSync(folder, { recursive: true });
      this.#removeScratch = atExit(remove);
    }
    return join(folder, randomUUID());
  }

  removeScratch(): void {
    this.#removeScratch?.();
  }

  /** Finds the key of an existing file. What the device remembers overrides a flipped `encrypt`. */
  unlock(
    id: DatabaseId,
    wanted: Protection,
    location = this.locationOf(id),
  ): Protection & { readonly source: Source } {
    this.device.service(FileChanges).hurry(id);
    const entry = this.catalog.get(id);
    const candidates = wanted.encryption === 'custom' ? [wanted] : this.#remembered(entry);
    if (wanted.encryption === 'none' || entry?.encryption === 'none') candidates.push(PLAIN);
    let detail = 'no key is known for it';
    for (const candidate of candidates) {
      const source = fileSource(location, candidate.passphrase);
      try {
        new Connection(source, 'read').close();
        return { ...candidate, source };
      } catch (error) {
        if (!isCorruption(error)) throw error;
        detail = error.message;
      }
    }
    if (wanted.encryption !== 'none' && this.isPlain(id, location)) {
      throw sqliteError(
        SQLITE.CORRUPT,
        `${quote(id.path)} is healthy, but not encrypted. ${TO_ENCRYPT}`,
      );
    }
    if (entry?.encryption === 'managed' && this.#remembered(entry).length === 0) {
      throw new RelationalError(
        'key-lost',
        `The key of ${quote(id.path)} is gone from the device's keys folder. Put it back: nothing else can read the data or its backups. With encrypt and allowRebuild the store starts empty.`,
      );
    }
    const usesOwnKey = wanted.encryption === 'custom' || entry?.encryption === 'custom';
    const remedy = usesOwnKey
      ? 'Pass the cryptoParam that it was created with, if any.'
      : `It is damaged, or was encrypted elsewhere; a device's encrypted files open only there. Put back a good copy if you have one. ${LAST_RESORT}`;
    throw sqliteError(SQLITE.CORRUPT, `${quote(id.path)} cannot be read (${detail}). ${remedy}`);
  }

  isPlain(id: DatabaseId, location = this.locationOf(id)): boolean {
    try {
      new Connection(fileSource(location, ''), 'read').close();
      return true;
    } catch (error) {
      if (!isCorruption(error)) throw error;
      return false;
    }
  }

  /** Registers a database that has no content yet. It keeps its key, so old backups still restore. */
  create(id: DatabaseId, securityLevel: number, wanted: Protection): Source {
    const location = this.locationOf(id);
    mkdirSync(dirname(location), { recursive: true });
    removeDatabase(location);
    writeFileSync(location, '');
    const entry = this.catalog.get(id);
    const kept = wanted.encryption === 'managed' ? this.#remembered(entry)[0] : undefined;
    if (entry && kept) {
      this.catalog.set({ ...entry, securityLevel });
      return fileSource(location, kept.passphrase);
    }
    const key = this.newKey({ ...id, securityLevel }, wanted);
    key.adopt();
    return fileSource(location, key.passphrase);
  }

  newKey(
    database: DatabaseId & { readonly securityLevel: number },
    wanted: Protection,
    secret?: Buffer,
  ): NewKey {
    const { catalog } = this;
    const { keys } = this.device;
    const old = catalog.get(database);
    const made = wanted.encryption === 'managed' ? keys.create({ secret }) : undefined;
    const keyIds = made ? [made.id] : [];
    if (old && made) catalog.set({ ...old, keyIds: [...old.keyIds, ...keyIds] });
    return {
      passphrase: made?.secret.toString('hex') ?? wanted.passphrase,
      adopt: () => {
        catalog.set({ ...database, encryption: wanted.encryption, keyIds });
        for (const keyId of old?.keyIds ?? []) keys.remove(keyId);
      },
      discard: () => {
        if (old) catalog.set(old);
        if (made) keys.remove(made.id);
      },
    };
  }

  remove(id: DatabaseId): void {
    removeDatabase(this.locationOf(id));
    for (const keyId of this.catalog.get(id)?.keyIds ?? []) this.device.keys.remove(keyId);
    this.catalog.delete(id);
  }

  /** Moves a database out of the app's way, keeping its key. Returns where it is now. */
  setAside(id: DatabaseId, reason: 'unreadable' | 'replaced' = 'unreadable'): string {
    const folder = join(
      markSeen(this.#folder),
      reason,
      `${wallClock()}-${randomUUID().slice(0, 8)}`,
    );
    moveDatabase(this.locationOf(id), join(folder, 'database'));
    writeFileSync(join(folder, 'entry.json'), JSON.stringify(this.catalog.get(id) ?? id));
    // Forgetting a damaged key keeps the next `create` from removing its file.
    if (this.#remembered(this.catalog.get(id)).length === 0) this.catalog.delete(id);
    return folder;
  }

  #remembered(entry: CatalogEntry | undefined): Protection[] {
    return (entry?.keyIds ?? []).flatMap((keyId) => {
      try {
        return [
          {
            encryption: 'managed' as const,
            passphrase: this.device.keys.read(keyId).toString('hex'),
          },
        ];
      } catch (error) {
        if (error instanceof StorageError) return [];
        throw error;
      }
    });
  }
}
