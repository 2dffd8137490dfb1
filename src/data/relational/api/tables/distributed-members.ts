import type { AsyncCallback } from '../../../../platform/platform-error.js';
import { later } from '../calls.js';
import type { RdbPredicates } from '../rdb-predicates.js';
import type { ResultSet } from '../result-set.js';
import type { StoreChannel } from '../store-channel.js';
import type { DistributedConfig, DistributedType, SyncMode, SyncResult } from '../sync-types.js';
import { TableAccess } from '../table-access.js';
import { sync, syncEx } from './sync-operations.js';
import {
  obtainDistributedTableName,
  remoteQuery,
  setDistributedTables,
} from './table-operations.js';

type Operation<T> = (channel: StoreChannel, args: readonly unknown[]) => () => T | Promise<T>;

/** The members of a store that reach other devices. */
export abstract class DistributedMembers extends TableAccess {
  readonly #channel: StoreChannel;

  /** @internal */
  constructor(channel: StoreChannel) {
    super(channel);
    this.#channel = channel;
  }

  /** Lets tables sync, with the rows that they have already. Call it again after `ALTER TABLE`. */
  setDistributedTables(
    tables: string[],
    type?: DistributedType,
    config?: DistributedConfig,
  ): Promise<void>;
  setDistributedTables(tables: string[], callback: AsyncCallback<void>): void;
  setDistributedTables(
    tables: string[],
    type: DistributedType,
    callback: AsyncCallback<void>,
  ): void;
  setDistributedTables(
    tables: string[],
    type: DistributedType,
    config: DistributedConfig,
    callback: AsyncCallback<void>,
  ): void;
  setDistributedTables(...args: unknown[]): Promise<void> {
    return this.#later<void>('setDistributedTables', args, setDistributedTables);
  }

  /** The name of the table that holds a peer's rows of `table`. It exists after the first sync. */
  obtainDistributedTableName(device: string, table: string): Promise<string>;
  obtainDistributedTableName(device: string, table: string, callback: AsyncCallback<string>): void;
  obtainDistributedTableName(...args: unknown[]): Promise<unknown> {
    return this.#later('obtainDistributedTableName', args, obtainDistributedTableName);
  }

  /** Sends a table's changes to peers, or fetches theirs. Gives each device with 0, or 1 for a failure. */
  sync(mode: SyncMode, predicates: RdbPredicates): Promise<[string, number][]>;
  sync(
    mode: SyncMode,
    predicates: RdbPredicates,
    callback: AsyncCallback<[string, number][]>,
  ): void;
  sync(...args: unknown[]): Promise<unknown> {
    return this.#later('sync', args, sync);
  }

  /** Like `sync`, with the cause of each failure. */
  syncEx(mode: SyncMode, predicates: RdbPredicates): Promise<SyncResult[]>;
  syncEx(...args: unknown[]): Promise<unknown> {
    return this.#later('syncEx', args, syncEx);
  }

  /** Queries the own rows of the peer with the networkId `device`, and stores nothing. */
  remoteQuery(
    device: string,
    table: string,
    predicates: RdbPredicates,
    columns: string[],
  ): Promise<ResultSet>;
  remoteQuery(
    device: string,
    table: string,
    predicates: RdbPredicates,
    columns: string[],
    callback: AsyncCallback<ResultSet>,
  ): void;
  remoteQuery(...args: unknown[]): Promise<unknown> {
    return this.#later('remoteQuery', args, remoteQuery);
  }

  #later<T>(label: string, args: unknown[], operation: Operation<T>): Promise<T> {
    return later<T>(this.#channel.device, label, args, (rest) => {
      this.#channel.checkOpen();
      return operation(this.#channel, rest);
    });
  }
}
