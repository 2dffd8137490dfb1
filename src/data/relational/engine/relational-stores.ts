import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync } from 'node:fs';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { Source } from '../storage/connection.js';
import { isFile, moveDatabase } from '../storage/database-files.js';
import {
  hasSqliteCode,
  isCorruption,
  RelationalError,
  SQLITE,
  sqliteError,
} from '../storage/relational-error.js';
import { loadLibsql } from '../storage/libsql.js';
import type { Device } from '../../../device/device.js';
import { type DatabaseId, keyOf } from './catalog.js';
import { type CipherSettings, Database, type Handle, type StatementReport } from './database.js';
import { FileChanges } from './file-changes.js';
import { adviseOnCreate } from './namesakes.js';
import { type Protection, StoredDatabases, TO_ENCRYPT } from './stored-databases.js';

export interface OpenRequest extends DatabaseId, Protection {
  readonly securityLevel: number;
  readonly inMemory: boolean;
  readonly readOnly: boolean;
  readonly allowRebuild: boolean;
  readonly cipher: CipherSettings;
}

export interface Opened {
  readonly database: Database;
  readonly handle: Handle;
  readonly rebuilt: boolean;
}

export function memorySource(): Source {
  const location = `file:${randomUUID()}?mode=memory&cache=shared`;
  return { location, inMemory: true, passphrase: '' };
}

/** The relational stores that are open on a device. */
export class RelationalStores {
  readonly stored: StoredDatabases;
  /** Every statement on the device, with the app that ran it. */
  readonly executed = new Signal<StatementReport & { readonly bundleName: string }>();
  readonly #fileChanges: FileChanges;
  readonly #open = new Map<string, Database>();
  readonly #deleted = new Set<Database>();

  constructor(readonly device: Device) {
    if (device.stopped) throw new RelationalError('closed', 'The emulator is closed.');
    this.#fileChanges = device.service(FileChanges);
    this.stored = new StoredDatabases(device);
  }

  get openDatabases(): Database[] {
    return [...this.#open.values()];
  }

  find(id: DatabaseId): Database | undefined {
    return this.#open.get(keyOf(id));
  }

  /** Takes more than this turn only if the database has to be rebuilt. */
  open(request: OpenRequest): Opened | Promise<Opened> {
    return (
      this.#openIfReadable(request, false) ??
      this.changeFiles(request, () => this.#rebuild(request, false))
    );
  }

  /** The Sync form, whose settings must match those of every other handle. */
  openNow(request: OpenRequest): Opened {
    this.#fileChanges.hurry(request);
    const opened = this.#openIfReadable(request, true);
    if (opened) return opened;
    if (process.platform === 'win32') {
      throw sqliteError(
        SQLITE.CORRUPT,
        `${quote(request.path)} cannot be read, and Windows cannot replace it within a Sync call. Open it with getRdbStore(), which can rebuild it.`,
      );
    }
    this.find(request)?.disconnect();
    return this.#rebuild(request, true);
  }

  /**
   * Disconnects the database if it is open, and runs `change` once its files can be moved or
   * removed. Calls of the app wait until then.
   */
  changeFiles<T>(subject: Database | DatabaseId, change: () => T): Promise<T> {
    const isOpen = subject instanceof Database;
    (isOpen ? subject : this.find(subject))?.disconnect();
    return this.#fileChanges.make(isOpen ? subject.id : subject, change);
  }

  /** Gives back one handle. The last closes the files. */
  async release(database: Database, handle: Handle): Promise<void> {
    database.handles.splice(database.handles.indexOf(handle), 1);
    if (database.handles.length > 0) return;
    this.#warnOfOpenTransaction(database, 'closed');
    database.close('The store is closed.');
    if (this.find(database.id) === database) this.#open.delete(keyOf(database.id));
    this.#deleted.delete(database);
    await this.#fileChanges.released();
  }

  /** Handles that are open go on working, on data that nothing else can reach. */
  delete(id: DatabaseId & { readonly inMemory: boolean }): Promise<void> {
    const database = this.find(id);
    const remove = (): void => {
      if (database) this.#orphan(database);
      if (!id.inMemory) this.stored.remove(id);
    };
    // A transaction goes on in the moved files, except on Windows, which moves no open file.
    const keepsFiles = database?.inTransaction && process.platform !== 'win32';
    if (!id.inMemory && !keepsFiles) return this.changeFiles(id, remove);
    remove();
    return Promise.resolve();
  }

  async stop(): Promise<void> {
    await this.#fileChanges.finished();
    const reason = 'The device has restarted or stopped since. Open the store again.';
    const databases = [...this.#open.values(), ...this.#deleted];
    for (const database of databases) {
      for (const cursor of database.cursors.list()) cursor.close(reason);
      this.#warnOfOpenTransaction(database, 'stopped with its device');
      database.close(reason);
    }
    await this.#fileChanges.released();
    this.stored.removeScratch();
  }

  /** Undefined if the database is unreadable, and the request allows for a rebuild. */
  #openIfReadable(request: OpenRequest, strict: boolean): Opened | undefined {
    loadLibsql();
    const current = this.find(request);
    const mustMatch = strict || request.inMemory || current?.isStrict;
    if (current && mustMatch && current.settings !== settingsOf(request)) {
      throw new RelationalError(
        'config-changed',
        `${quote(request.path)} is open with another StoreConfig. Pass the same one, or close the store first.`,
      );
    }
    const source = request.inMemory ? (current?.source ?? memorySource()) : this.#openFile(request);
    return source && { ...this.#addHandle(request, source, strict), rebuilt: false };
  }

  #addHandle(request: OpenRequest, source: Source, strict: boolean): Omit<Opened, 'rebuilt'> {
    const { bundleName, path } = request;
    const database =
      this.find(request) ??
      new Database(this.device, { bundleName, path }, source, settingsOf(request), strict);
    if (!request.readOnly) this.#connect(database);
    database.cipher ??= request.cipher;
    const { securityLevel } = this.stored.catalog.get(request) ?? request;
    const handle = { securityLevel };
    database.handles.push(handle);
    this.#open.set(keyOf(request), database);
    return { database, handle };
  }

  #connect(database: Database): void {
    try {
      void database.writer;
    } catch (error) {
      const mayBeLingering = this.#fileChanges.letsFilesLinger && database.handles.length === 0;
      if (!mayBeLingering || !hasSqliteCode(error, SQLITE.BUSY)) throw error;
      // The app has overwritten a file that closed connections still lock. They do not lock a copy.
      const [{ location }, copy] = [database.source, this.stored.scratch()];
      copyFileSync(location, copy);
      moveDatabase(copy, location);
      void database.writer;
    }
  }

  #orphan(database: Database): void {
    if (!database.source.inMemory) {
      const location = this.stored.scratch();
      moveDatabase(database.source.location, location);
      database.source = { ...database.source, location };
    }
    database.isDeleted = true;
    this.#open.delete(keyOf(database.id));
    this.#deleted.add(database);
  }

  #openFile(request: OpenRequest): Source | undefined {
    const { stored } = this;
    const location = stored.locationOf(request);
    const current = this.find(request);
    if (existsSync(location) && !isFile(location)) {
      throw sqliteError(SQLITE.CANTOPEN, `${quote(request.path)} is a folder, not a database.`);
    }
    if (!stored.exists(request)) {
      if (request.readOnly) {
        throw sqliteError(
          SQLITE.CANTOPEN,
          `${quote(request.path)} does not exist, and a read-only open creates nothing.`,
        );
      }
      current?.disconnect();
      if (current) this.#orphan(current);
      adviseOnCreate(this, request);
      return stored.create(request, request.securityLevel, request);
    }
    const entry = stored.catalog.get(request);
    if (entry && !request.readOnly && request.securityLevel < entry.securityLevel) {
      throw new RelationalError(
        'config-changed',
        `${quote(request.path)} has security level S${entry.securityLevel}, which cannot be lowered to S${request.securityLevel}. Open it with S${entry.securityLevel} or higher.`,
      );
    }
    try {
      return this.#unlock(request, current);
    } catch (error) {
      const isUnreadable =
        isCorruption(error) || (error instanceof RelationalError && error.kind === 'key-lost');
      const isFlipped = entry && entry.encryption !== request.encryption;
      if (!isUnreadable || !request.allowRebuild || request.readOnly || isFlipped) throw error;
      if (request.encryption !== 'none' && stored.isPlain(request)) {
        this.device.hints.report(
          'rdb-rebuilt',
          `${quote(request.path)} is healthy but not encrypted, so with encrypt and allowRebuild a device destroys it. ${TO_ENCRYPT}`,
        );
      }
      return undefined;
    }
  }

  #unlock(request: OpenRequest, current: Database | undefined): Source {
    const entry = this.stored.catalog.get(request);
    if (current?.settings === settingsOf(request) && entry?.encryption === request.encryption) {
      const hasSameKey =
        request.encryption !== 'custom' || request.passphrase === current.source.passphrase;
      if (hasSameKey && !request.allowRebuild) return current.source;
    }
    const { source, encryption } = this.stored.unlock(request, request);
    if (encryption !== request.encryption) {
      this.device.hints.reportInCall(
        'rdb-encrypt-ignored',
        `${quote(request.path)} was created with encrypt: ${encryption !== 'none'}, and stays so whatever later opens say. Call rekeyEx() to change it.`,
      );
    }
    this.stored.catalog.set({
      ...request,
      securityLevel: request.readOnly && entry ? entry.securityLevel : request.securityLevel,
      encryption,
      keyIds: entry?.keyIds ?? [],
    });
    return source;
  }

  #rebuild(request: OpenRequest, strict: boolean): Opened {
    const current = this.find(request);
    const folder = this.stored.setAside(request);
    const source = this.stored.create(request, request.securityLevel, request);
    if (current) current.source = source;
    this.device.hints.report(
      'rdb-rebuilt',
      `${quote(request.path)} could not be read, so it starts empty. A device deletes the old files; here they are in ${folder}.`,
    );
    return { ...this.#addHandle(request, source, strict), rebuilt: true };
  }

  #warnOfOpenTransaction(database: Database, how: string): void {
    if (!database.inTransaction) return;
    this.device.hints.report(
      'rdb-transaction-open',
      `${quote(database.name)} was ${how} during a transaction, whose writes are lost. Commit it first.`,
    );
  }
}

function settingsOf({ securityLevel, encryption, readOnly, allowRebuild }: OpenRequest): string {
  return [securityLevel, encryption, readOnly, allowRebuild].join();
}
