import { quote } from '../../../base/text.js';
import { SQLITE, sqliteError } from '../storage/relational-error.js';
import { later } from './calls.js';
import { TableAccess } from './table-access.js';
import type { TransactionChannel } from './transaction-channel.js';

/** A device rolls back a transaction that the app has dropped, and so frees its lock. */
const dropped = new FinalizationRegistry<TransactionChannel>((channel) => {
  void channel.lane.run(() => {
    if (!channel.isActive) return;
    channel.end('ROLLBACK');
    channel.device.hints.report(
      'rdb-transaction-open',
      `A transaction on ${quote(channel.database.name)} was dropped without commit() or rollback(), so its writes are lost.`,
    );
  });
});

/** A transaction on a connection of its own. It sees its own writes; others do once it commits. */
export class Transaction extends TableAccess {
  readonly #channel: TransactionChannel;

  /** @internal */
  constructor(channel: TransactionChannel) {
    super(channel);
    this.#channel = channel;
    // A simulated run must not depend on when the collector comes.
    if (!channel.device.host.simulation) dropped.register(this, channel);
  }

  /** Keeps the writes, and closes the transaction's result sets. */
  commit(): Promise<void> {
    return this.#finish('commit');
  }

  /** Undoes the writes, and closes the transaction's result sets. */
  rollback(): Promise<void> {
    return this.#finish('rollback');
  }

  #finish(method: 'commit' | 'rollback'): Promise<void> {
    const channel = this.#channel;
    const work = (): void => {
      const wasUndone = !channel.writer().connection.inTransaction;
      channel.end(method === 'commit' ? 'COMMIT' : 'ROLLBACK');
      if (wasUndone) {
        throw sqliteError(
          SQLITE.ERROR,
          `There is nothing for ${method}() to do: a failed write has rolled the transaction back.`,
        );
      }
    };
    return later<void>(channel.device, method, [], () => () => channel.lane.run(work));
  }
}
