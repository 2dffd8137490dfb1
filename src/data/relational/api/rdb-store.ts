import type { BaseContext } from '../../../system/ability/base-context.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { toIntIn } from './arguments.js';
import { later } from './calls.js';
import type { RebuildType } from './enums.js';
import { notEmulated } from './errors.js';
import { executeSql } from './raw-sql.js';
import type { RdbPredicates } from './rdb-predicates.js';
import { byEither, query } from './reads.js';
import { rekey, rekeyEx } from './rekey.js';
import type { ResultSet } from './result-set.js';
import type { StoreChannel } from './store-channel.js';
import type { Transaction } from './transaction.js';
import type { CryptoParam, StoreConfig, TransactionOptions, ValueType } from './types.js';
import { StoreEvents } from './store-events.js';
import * as wholeStore from './whole-store.js';

type Operation<T> = (channel: StoreChannel, args: readonly unknown[]) => () => T | Promise<T>;

/** A handle on a SQLite database, as `getRdbStore` returns it. */
export class RdbStore extends StoreEvents {
  readonly #channel: StoreChannel;
  readonly #rebuilt: RebuildType;

  /** @internal */
  constructor(channel: StoreChannel, rebuilt: RebuildType) {
    super(channel);
    this.#channel = channel;
    this.#rebuilt = rebuilt;
  }

  /** The app's schema version. It starts at 0, and can be set to a whole number above 0. */
  get version(): number {
    return this.#direct((channel) => {
      const connection = channel.readOnly ? channel.reader() : channel.writer().connection;
      return Number(connection.pragma('user_version'));
    });
  }

  set version(version: number) {
    this.#direct((channel) => {
      const checked = toIntIn('version', version, 1, 2 ** 31 - 1);
      channel.execute({ sql: `PRAGMA user_version = ${checked}`, args: [] });
    });
  }

  /** Whether opening found the database damaged and started an empty one. */
  get rebuilt(): RebuildType {
    return this.#direct(() => this.#rebuilt);
  }

  /** Runs one statement and drops its result. */
  executeSql(sql: string, bindArgs?: ValueType[]): Promise<void>;
  executeSql(sql: string, callback: AsyncCallback<void>): void;
  executeSql(sql: string, bindArgs: ValueType[], callback: AsyncCallback<void>): void;
  executeSql(...args: unknown[]): Promise<void> {
    return this.#later<void>('executeSql', args, (channel, rest) => {
      const work = executeSql(channel, rest);
      return () => channel.lane.run<void>(work);
    });
  }

  /** Like `query` and `querySql`, but also reads rows over 2 MiB. */
  queryByStep(sql: string, bindArgs?: ValueType[]): Promise<ResultSet>;
  queryByStep(predicates: RdbPredicates, columns?: string[]): Promise<ResultSet>;
  queryByStep(...args: unknown[]): Promise<ResultSet> {
    return this.#later('queryByStep', args, query(byEither, 'step'));
  }

  /** Begins a transaction that every write on the store joins. Calls nest. Queries do not see it. */
  beginTransaction(): void {
    this.#direct((channel) => channel.writer().begin('EXCLUSIVE'));
  }

  /** Ends the innermost `beginTransaction`. The form with an id, for vector stores, gives 801. */
  commit(): void;
  commit(txId: number): Promise<void>;
  commit(...args: unknown[]): Promise<void> | void {
    if (args.length === 0) return this.#direct((channel) => channel.writer().commit());
    return this.#later<void>('commit', args, () => () => {
      throw notEmulated('commit(txId): The vector store');
    });
  }

  /** Undoes the innermost `beginTransaction`. */
  rollBack(): void {
    this.#direct((channel) => channel.writer().rollBack());
  }

  /** Begins a transaction on a connection of its own; at most four at a time. */
  createTransaction(options?: TransactionOptions): Promise<Transaction>;
  createTransaction(...args: unknown[]): Promise<Transaction> {
    return this.#later('createTransaction', args, wholeStore.createTransaction);
  }

  /** Copies the database to a file beside it, or to a path in the app's sandbox. */
  backup(destName: string): Promise<void>;
  backup(destName: string, callback: AsyncCallback<void>): void;
  backup(...args: unknown[]): Promise<void> {
    return this.#later('backup', args, wholeStore.backup);
  }

  /** Replaces the content by that of a backup. Handles stay usable. */
  restore(srcName: string): Promise<void>;
  restore(srcName: string, callback: AsyncCallback<void>): void;
  restore(...args: unknown[]): Promise<void> {
    return this.#later('restore', args, wholeStore.restore);
  }

  /** Makes another database's tables available under an alias. Gives the number attached. */
  attach(fullPath: string, attachName: string, waitTime?: number): Promise<number>;
  attach(
    context: BaseContext,
    config: StoreConfig,
    attachName: string,
    waitTime?: number,
  ): Promise<number>;
  attach(...args: unknown[]): Promise<number> {
    return this.#later('attach', args, wholeStore.attach);
  }

  /** Undoes `attach`. Gives the number still attached. */
  detach(attachName: string, waitTime?: number): Promise<number>;
  detach(...args: unknown[]): Promise<number> {
    return this.#later('detach', args, wholeStore.detach);
  }

  /** Gives an encrypted store a new key of the kind it has. */
  rekey(cryptoParam?: CryptoParam): Promise<void>;
  rekey(...args: unknown[]): Promise<void> {
    return this.#later('rekey', args, rekey);
  }

  /** Encrypts a store, changes its key, or, with `PLAIN_TEXT`, decrypts it. */
  rekeyEx(cryptoParam: CryptoParam): Promise<void>;
  rekeyEx(...args: unknown[]): Promise<void> {
    return this.#later('rekeyEx', args, rekeyEx);
  }

  /** Closes this handle. Calls already made finish first; any later one throws 14800014. */
  close(): Promise<void> {
    return this.#later<void>('close', [], (channel) => {
      channel.isClosed = true;
      channel.listeners.clear();
      return () => channel.lane.run(() => channel.stores.release(channel.database, channel.handle));
    });
  }

  #direct<T>(work: (channel: StoreChannel) => T): T {
    return this.#channel.direct(() => work(this.#channel));
  }

  #later<T>(label: string, args: unknown[], operation: Operation<T>): Promise<T> {
    return later<T>(this.#channel.device, label, args, (rest) => {
      this.#channel.checkOpen();
      return operation(this.#channel, rest);
    });
  }
}
