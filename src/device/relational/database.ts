import { posix } from 'node:path';
import { Signal } from '../../base/signal.js';
import { quote } from '../../base/text.js';
import type { TableChanges } from '../../storage/relational/change-log.js';
import { Connection, type Source } from '../../storage/relational/connection.js';
import { sizeOf } from '../../storage/relational/database-files.js';
import { RelationalError } from '../../storage/relational/relational-error.js';
import type { Device } from '../device.js';
import type { DatabaseId } from './catalog.js';
import { OpenCursors } from './cursor.js';
import { CallLane } from './call-lane.js';
import { FileChanges } from './file-changes.js';
import { Session, type TransactionMode } from './sql-session.js';

/** A transaction on a connection of its own. */
export interface OwnTransaction {
  readonly session: Session;
  readonly cursors: OpenCursors;
}

export interface StatementReport {
  readonly sql: string;
  readonly microseconds: number;
}

const MAX_TRANSACTIONS = 4;
const MAX_WAL_BYTES = 512 * 1024 * 1024;

/** An open database, shared by every handle on it. Connections open when they are needed. */
export class Database {
  readonly lane = new CallLane();
  readonly cursors = new OpenCursors();
  readonly transactions = new Set<OwnTransaction>();
  readonly rowsChanged = new Signal<TableChanges[]>();
  readonly executed = new Signal<StatementReport>();
  readonly failed = new Signal<RelationalError>();
  readonly emitted = new Signal<string>();
  handles = 0;
  /** Set when the files were deleted while handles stayed open. */
  isDeleted = false;
  /** Why the database can no longer be used. */
  closedBecause: string | undefined;
  readonly #fileChanges: FileChanges;
  readonly #attachments = new Map<string, Source>();
  #writer: Session | undefined;
  #reader: Connection | undefined;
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
    this.#fileChanges = device.service(FileChanges);
  }

  get name(): string {
    return posix.basename(this.id.path);
  }

  get writer(): Session {
    this.#checkOpen();
    return (this.#writer ??= this.#newSession(() => this.rowsChanged.observed));
  }

  /** Sees only what is committed, unless the store has no readers, as on a device. */
  get reader(): Connection {
    this.#checkOpen();
    if (this.source.inMemory || this.#attachments.size > 0) return this.writer.connection;
    return (this.#reader ??= new Connection(this.source, 'read'));
  }

  get inTransaction(): boolean {
    return this.transactions.size > 0 || this.#writer?.connection.inTransaction === true;
  }

  checkLogSize(): void {
    if (this.source.inMemory || (sizeOf(`${this.source.location}-wal`) ?? 0) <= MAX_WAL_BYTES)
      return;
    if (!this.inTransaction) return this.writer.connection.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    throw new RelationalError(
      'wal-too-large',
      `The log of ${quote(this.name)} is over 512 MiB. End the open transactions, and keep them smaller.`,
    );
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
    const transaction = { session, cursors: new OpenCursors() };
    this.transactions.add(transaction);
    return transaction;
  }

  /** Rolls back whatever the transaction has not committed. */
  endTransaction(transaction: OwnTransaction): void {
    if (!this.transactions.delete(transaction)) return;
    const { session, cursors } = transaction;
    for (const cursor of cursors.list()) cursor.close('Its transaction has ended.');
    this.#spares.push(session);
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
    if (this.cursors.list().length > 0) {
      throw new RelationalError(
        'no-connection',
        `Close every result set of ${quote(this.name)} before attach().`,
      );
    }
    this.writer.connection.attach(alias, source);
    this.#closeSpares();
    return this.#attachments.set(alias, source).size;
  }

  detach(alias: string): number {
    if (this.#attachments.has(alias)) {
      this.checkIdle();
      for (const cursor of this.cursors.list()) cursor.fetch();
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
    if (this.isDeleted) return;
    this.device.host.events.emit({
      type: 'change',
      device: this.device.name,
      bundleName: this.id.bundleName,
      module: 'relationalStore',
      storeId: this.name,
      origin: 'local',
      keys: tables,
    });
  }

  /** Lets go of the files, rolling back open transactions. Result sets keep their rows. */
  disconnect(): void {
    for (const cursor of this.cursors.list()) cursor.fetch();
    for (const transaction of this.transactions) this.endTransaction(transaction);
    this.#closeSpares();
    this.#reader?.close();
    const writer = this.#writer?.connection;
    this.#reader = this.#writer = undefined;
    try {
      if (writer?.inTransaction) writer.exec('ROLLBACK');
      writer?.exec('PRAGMA main.wal_checkpoint(TRUNCATE)');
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
      },
    });
  }
}
