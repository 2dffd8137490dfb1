import type { OpenCursors } from '../../device/relational/cursor.js';
import type { OwnTransaction } from '../../device/relational/database.js';
import { CallLane } from '../../device/relational/call-lane.js';
import type { Session } from '../../device/relational/sql-session.js';
import type { Connection } from '../../storage/relational/connection.js';
import { RelationalError } from '../../storage/relational/relational-error.js';
import { Channel } from './sql-channel.js';

/** A transaction's own connection. */
export class TransactionChannel extends Channel {
  readonly kind = 'transaction';
  readonly lane = new CallLane();
  readonly cursors: OpenCursors;

  constructor(
    store: Channel,
    private readonly own: OwnTransaction,
  ) {
    super(store.stores, store.database, store.isLegacy);
    this.cursors = own.cursors;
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

  /** Rolls back whatever is not committed. */
  end(): void {
    this.database.endTransaction(this.own);
  }
}
