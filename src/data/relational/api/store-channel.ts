import { quote } from '../../../base/text.js';
import type { Handle, StatementReport } from '../engine/database.js';
import type { Opened, RelationalStores } from '../engine/relational-stores.js';
import type { Session } from '../engine/sql-session.js';
import type { Connection } from '../storage/connection.js';
import { RelationalError } from '../storage/relational-error.js';
import { direct } from './calls.js';
import { Channel } from './sql-channel.js';
import type { Config } from './config.js';
import { Listeners } from './listeners.js';

/** One handle on a store. All handles share the store's connections. */
export class StoreChannel extends Channel {
  readonly kind = 'store';
  readonly lane = this.database.lane;
  readonly cursors = this.database.cursors;
  readonly listeners: Listeners = new Listeners(this);
  isClosed = false;
  readonly readOnly: boolean;
  readonly handle: Handle;

  constructor(stores: RelationalStores, { database, handle }: Opened, config: Config) {
    super(stores, database, config.isLegacy);
    this.readOnly = config.readOnly;
    this.handle = handle;
  }

  checkOpen(): void {
    const reason = this.isClosed
      ? 'Open it again with getRdbStore().'
      : this.database.closedBecause;
    if (reason)
      throw new RelationalError(
        'closed',
        `This handle on ${quote(this.database.name)} is closed. ${reason}`,
      );
  }

  /** Runs a member that has no asynchronous form. */
  direct<T>(work: () => T): T {
    return direct(this.device, () => {
      this.checkOpen();
      return work();
    });
  }

  checkWritable(): void {
    const { name, closedBecause } = this.database;
    if (closedBecause) throw new RelationalError('closed', closedBecause);
    if (!this.readOnly) return;
    throw new RelationalError(
      'unsupported',
      `${quote(name)} was opened with isReadOnly or rootDir, so it can only be queried.`,
    );
  }

  /** For what needs a writable file. */
  checkFile(method: string): void {
    this.checkWritable();
    if (this.database.source.inMemory) {
      throw new RelationalError(
        'unsupported',
        `${method} does not work on a store with persist: false.`,
      );
    }
  }

  /** The work of a method that replaces or copies the file, in its turn among the writes. */
  onFile(method: string, work: () => Promise<void>): () => Promise<void> {
    return () =>
      Promise.resolve(
        this.lane.run<void>(() => {
          this.checkFile(method);
          return work();
        }),
      );
  }

  writer(): Session {
    this.checkWritable();
    return this.database.writer;
  }

  reader(): Connection {
    return this.database.reader;
  }

  protected profile(report: StatementReport): void {
    if (report.sql.length > 0) this.database.executed.emit(report);
  }
}
