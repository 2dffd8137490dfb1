import type { OpenCursors } from '../engine/cursor.js';
import type { OwnTransaction, StatementReport } from '../engine/database.js';
import { CallLane } from '../engine/call-lane.js';
import type { Session, TransactionMode } from '../engine/sql-session.js';
import type { Connection } from '../storage/connection.js';
import { RelationalError } from '../storage/relational-error.js';
import { Channel } from './sql-channel.js';

/** A transaction's own connection. */
export class TransactionChannel extends Channel {
  readonly kind = 'transaction';
  readonly lane = new CallLane(this.database.device.scheduler);
  readonly cursors: OpenCursors;
  /** `perfStat` hears of a transaction once, at its end, if it was listening at the start. */
  readonly #profile: { readonly sql: string[]; microseconds: number } | undefined;

  constructor(
    store: Channel,
    private readonly own: OwnTransaction,
    mode: TransactionMode,
  ) {
    super(store.stores, store.database, store.isLegacy);
    this.cursors = own.cursors;
    if (this.database.executed.observed)
      this.#profile = { sql: [`BEGIN ${mode};`], microseconds: 0 };
  }

  get isActive(): boolean {
    return this.database.transactions.has(this.own);
  }

  /** A device accepts the call, and finds out about an ended transaction when it does the work. */
  checkOpen(): void {}

  writer(): Session {
    if (this.isActive) return this.own.session;
    throw new RelationalError(
      'closed',
      'The transaction has ended, by commit(), rollback() or with its store. Create a new one.',
    );
  }

  reader(): Connection {
    return this.writer().connection;
  }

  /** Commits or rolls back, and frees the connection. */
  end(how: 'COMMIT' | 'ROLLBACK'): void {
    const start = this.device.scheduler.steadyClock();
    if (how === 'COMMIT') this.own.session.commit();
    this.database.endTransaction(this.own);
    this.profile({
      sql: [`${how};`],
      microseconds: Math.round((this.device.scheduler.steadyClock() - start) * 1000),
    });
    if (this.#profile) this.database.executed.emit(this.#profile);
  }

  protected profile({ sql, microseconds }: StatementReport): void {
    if (!this.#profile) return;
    this.#profile.sql.push(...sql);
    this.#profile.microseconds += microseconds;
  }
}
