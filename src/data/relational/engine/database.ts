import { posix } from 'node:path';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { withLocation } from '../../../base/call-site.js';
import { writeSite } from '../../../device/write-sites.js';
import { AppWrites } from '../../../device/app-process.js';
import type { TableChanges } from '../storage/change-log.js';
import { Connection, type Source } from '../storage/connection.js';
import { RelationalError } from '../storage/relational-error.js';
import { sizeOfRow } from '../storage/row-stream.js';
import type { SqlValue } from '../storage/sqlite.js';
import { changesRows, type Statement } from '../storage/statement.js';
import type { Device } from '../../../device/device.js';
import type { DatabaseId } from './catalog.js';
import { OpenCursors } from './cursor.js';
import { CallLane } from './call-lane.js';
import { FileChanges } from './file-changes.js';
import { LogKeeper } from './log-keeper.js';
import { Readers } from './readers.js';
import { Session, type TransactionMode } from './sql-session.js';

/** A transaction on a connection of its own. */
export interface OwnTransaction {
  readonly session: Session;
  readonly cursors: OpenCursors;
}

/** One opening of a database. */
export interface Handle {
  /** It syncs at this level, even if a later one raises that of the database. */
  readonly securityLevel: number;
}

/** How a device would encrypt the database. The emulator only compares these. */
export type CipherSettings = Readonly<
  Record<'iterationCount' | 'encryptionAlgo' | 'hmacAlgo' | 'kdfAlgo' | 'cryptoPageSize', number>
>;

export interface StatementReport {
  /** One statement, or those of a transaction. */
  readonly sql: readonly string[];
  readonly microseconds: number;
}

export const MAX_TRANSACTIONS = 4;

/** An open database, shared by every handle on it. Connections open when they are needed. */
export class Database {
  readonly lane: CallLane;
  readonly cursors: OpenCursors;
  readonly transactions = new Set<OwnTransaction>();
  readonly rowsChanged = new Signal<TableChanges[]>();
  readonly executed = new Signal<StatementReport>();
  readonly failed = new Signal<RelationalError>();
  readonly emitted = new Signal<string>();
  readonly handles: Handle[] = [];
  /** Calls of `createTransaction` that wait for their turn or for the lock. */
  beginning = 0;
  /** As an app opened it. */
  cipher: CipherSettings | undefined;
  /** How often changes have been committed. */
  commits = 0;
  /** Set when the files were deleted while handles stayed open. */
  isDeleted = false;
  /** Why the database can no longer be used. */
  closedBecause: string | undefined;
  readonly #fileChanges: FileChanges;
  readonly #attachments = new Map<string, Source>();
  #writer: Session | undefined;
  #hasWritten = false;
  readonly #readers = new Readers(() => this.source);
  readonly #log = new LogKeeper(this, this.#readers);
  /** Idle connections of finished transactions. */
  #spares: Session[] = [];

  constructor(
    readonly device: Device,
    readonly id: DatabaseId,
    public source: Source,
    /** The settings it was opened with, to compare with those of a later open. */
    readonly settings: string,
    readonly isStrict: boolean,
  ) {
    this.lane = new CallLane(device.scheduler);
    this.cursors = new OpenCursors(device);
    this.#fileChanges = device.service(FileChanges);
  }

  get name(): string {
    return posix.basename(this.id.path);
  }

  get writer(): Session {
    this.#checkOpen();
    this.#hasWritten = true;
    return (this.#writer ??= this.#newSession(() => this.rowsChanged.observed));
  }

  /** Sees only what is committed, unless the store has no readers, as on a device. */
  get reader(): Connection {
    this.#checkOpen();
    if (!this.hasReaders) return this.writer.connection;
    // A writer mends the schema of a restored file, so it goes first.
    if (this.#hasWritten) void this.writer;
    return this.#readers.idle();
  }

  get hasReaders(): boolean {
    return !this.source.inMemory && this.#attachments.size === 0;
  }

  /** What the store's own connection has changed in its open transaction. */
  get uncommittedTables(): string[] {
    return this.#writer?.changedTables ?? [];
  }

  hasTemporaryTable(name: string): boolean {
    const sql = 'SELECT 1 FROM sqlite_temp_master WHERE name = ? COLLATE NOCASE';
    return Boolean(this.#writer?.connection.own(sql, [name]).length);
  }

  get inTransaction(): boolean {
    return this.transactions.size > 0 || this.#writer?.connection.inTransaction === true;
  }

  /** Call before `session` runs a statement that may write. Throws if the log is too large. */
  beforeWrite(session: Session, statement: Statement, args: readonly SqlValue[]): void {
    if (!changesRows(statement)) this.#finishQueries(session);
    if (session !== this.#writer) this.#finishQueries(this.#writer);
    this.#log.beforeWrite(sizeOfRow(args));
  }

  beginTransaction(mode: TransactionMode): OwnTransaction {
    this.#checkOpen();
    if (this.transactions.size >= MAX_TRANSACTIONS) {
      throw new RelationalError(
        'no-connection',
        `${quote(this.name)} has ${MAX_TRANSACTIONS} open transactions, which is the limit. Commit or roll back each one.`,
      );
    }
    // A device reports changed rows only for the store's own connection.
    const session = this.#spares.pop() ?? this.#newSession(() => false);
    try {
      session.begin(mode);
    } catch (error) {
      this.#spares.push(session);
      throw error;
    }
    const transaction = { session, cursors: new OpenCursors(this.device) };
    this.transactions.add(transaction);
    return transaction;
  }

  /** Rolls back whatever the transaction has not committed. */
  endTransaction(transaction: OwnTransaction): void {
    if (!this.transactions.delete(transaction)) return;
    const { session, cursors } = transaction;
    for (const cursor of cursors.list()) cursor.close('Its transaction has ended.');
    this.#spares.push(session);
    this.#finishQueries(this.#writer);
    session.connection.endStreams();
    if (session.connection.inTransaction) session.rollBack();
  }

  /** Returns how many databases are attached now. */
  attach(alias: string, source: Source): number {
    const taken = ['main', 'temp', ...this.#attachments.keys()];
    if (taken.some((name) => name.toLowerCase() === alias.toLowerCase())) {
      throw new RelationalError(
        'alias-taken',
        `The alias ${quote(alias)} is in use. Choose another, or detach it first.`,
      );
    }
    this.checkIdle();
    if (this.hasReaders && this.cursors.list().length > 0) {
      throw new RelationalError(
        'no-connection',
        `Close every result set of ${quote(this.name)} before attach().`,
      );
    }
    this.#readers.holdLog(false);
    this.#finishQueries(this.#writer);
    this.writer.connection.attach(alias, source);
    this.#closeSpares();
    return this.#attachments.set(alias, source).size;
  }

  detach(alias: string): number {
    if (this.#attachments.has(alias)) {
      this.checkIdle();
      for (const cursor of this.cursors.list()) cursor.fetch('all');
      this.#finishQueries(this.#writer);
      this.#writer?.connection.detach(alias);
      this.#closeSpares();
      this.#attachments.delete(alias);
    }
    return this.#attachments.size;
  }

  checkIdle(): void {
    if (!this.inTransaction) return;
    throw new RelationalError(
      'no-connection',
      `${quote(this.name)} has an open transaction. Commit it or roll it back first.`,
    );
  }

  announce(tables: readonly string[]): void {
    this.commits++;
    if (this.isDeleted) return;
    const event = {
      type: 'change',
      device: this.device.name,
      bundleName: this.id.bundleName,
      module: 'relationalStore',
      storeId: this.name,
      origin: 'local',
      keys: tables,
    } as const;
    this.device.host.events.emit(withLocation(event, writeSite(this.device)));
  }

  /** Lets go of the files, rolling back open transactions. Result sets stay readable. */
  disconnect(): void {
    for (const cursor of this.cursors.list()) cursor.fetch(this.hasReaders ? 'first' : 'all');
    for (const transaction of this.transactions) this.endTransaction(transaction);
    this.#closeSpares();
    this.#readers.close();
    const writer = this.#writer?.connection;
    writer?.endStreams();
    this.#writer = undefined;
    try {
      if (writer?.inTransaction) writer.exec('ROLLBACK');
      writer?.emptyLog();
    } catch {
      // A damaged or locked database keeps its log, which the next open replays.
    }
    writer?.close();
  }

  close(reason: string): void {
    this.disconnect();
    this.closedBecause ??= reason;
  }

  #checkOpen(): void {
    this.#fileChanges.hurry(this.id);
    if (this.closedBecause) throw new RelationalError('closed', this.closedBecause);
  }

  /**
   * A query that is running on a writing connection blocks changes of the schema, and other
   * connections. Its result set takes the remaining rows, so that it misses none.
   */
  #finishQueries(session: Session | undefined): void {
    if (!session?.connection.isStreaming) return;
    const { cursors } = [...this.transactions].find((own) => own.session === session) ?? this;
    for (const cursor of cursors.list()) cursor.readRest();
    session.connection.endStreams();
  }

  #closeSpares(): void {
    for (const session of this.#spares) session.connection.close();
    this.#spares = [];
  }

  #newSession(wantsRows: () => boolean): Session {
    const connection = new Connection(this.source, 'write');
    try {
      for (const [alias, source] of this.#attachments) connection.attach(alias, source);
    } catch (error) {
      connection.close();
      throw error;
    }
    return new Session(connection, {
      wantsRows,
      committed: (tables, rows) => {
        this.announce(tables);
        if (rows.length > 0) this.rowsChanged.emit(rows);
        if (tables.length > 0) this.device.kept(AppWrites).made.emit();
      },
    });
  }
}
