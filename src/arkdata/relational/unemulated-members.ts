import type { AsyncCallback, Callback } from '../../platform/platform-error.js';
import { checkCount, toTexts } from './arguments.js';
import { later } from './calls.js';
import { notEmulated, systemOnly } from './errors.js';
import { conditionsOf, type RdbPredicates } from './rdb-predicates.js';
import type { ResultSet } from './result-set.js';
import type { StoreChannel } from './store-channel.js';
import type {
  CloudSyncConfig,
  DistributedConfig,
  DistributedType,
  ModifyTime,
  PRIKeyType,
  ProgressDetails,
  SyncMode,
  SyncResult,
} from './sync-types.js';
import { TableAccess } from './table-access.js';

const DEVICES = 'Syncing tables between devices';
const CLOUD = 'Cloud sync';
const VECTOR = 'The vector store';

/** The members of a store that need services which are not emulated. */
export abstract class UnemulatedMembers extends TableAccess {
  readonly #channel: StoreChannel;

  /** @internal */
  constructor(channel: StoreChannel) {
    super(channel);
    this.#channel = channel;
  }

  /** Not emulated: fails with 801, unless the list is empty. */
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
    return later<void>(this.#channel.device, 'setDistributedTables', args, (rest) => {
      checkCount(rest, 1, 3);
      this.#channel.checkOpen();
      const tables = toTexts('tables', rest[0]);
      return () => {
        this.#channel.checkFile('setDistributedTables()');
        if (tables.length > 0)
          throw notEmulated(`${DEVICES} or with the cloud (setDistributedTables)`);
      };
    });
  }

  /** Not emulated: fails with 801. */
  obtainDistributedTableName(device: string, table: string): Promise<string>;
  obtainDistributedTableName(device: string, table: string, callback: AsyncCallback<string>): void;
  obtainDistributedTableName(...args: unknown[]): Promise<unknown> {
    return this.#refuse('obtainDistributedTableName', DEVICES, args);
  }

  /** Not emulated: fails with 801. */
  sync(mode: SyncMode, predicates: RdbPredicates): Promise<[string, number][]>;
  sync(
    mode: SyncMode,
    predicates: RdbPredicates,
    callback: AsyncCallback<[string, number][]>,
  ): void;
  sync(...args: unknown[]): Promise<unknown> {
    return this.#refuse('sync', DEVICES, args);
  }

  /** Not emulated: fails with 801. */
  syncEx(mode: SyncMode, predicates: RdbPredicates): Promise<SyncResult[]>;
  syncEx(...args: unknown[]): Promise<unknown> {
    return this.#refuse('syncEx', DEVICES, args);
  }

  /** Not emulated: fails with 801. */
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
    return this.#refuse('remoteQuery', DEVICES, args);
  }

  /** Not emulated: fails with 801. */
  cloudSync(mode: SyncMode, progress: Callback<ProgressDetails>): Promise<void>;
  cloudSync(
    mode: SyncMode,
    progress: Callback<ProgressDetails>,
    callback: AsyncCallback<void>,
  ): void;
  cloudSync(mode: SyncMode, tables: string[], progress: Callback<ProgressDetails>): Promise<void>;
  cloudSync(
    mode: SyncMode,
    tables: string[],
    progress: Callback<ProgressDetails>,
    callback: AsyncCallback<void>,
  ): void;
  cloudSync(...args: unknown[]): Promise<unknown> {
    // The first function is the progress listener, not the callback.
    const functions = args.filter((arg) => typeof arg === 'function');
    return this.#refuse('cloudSync', CLOUD, functions.slice(1));
  }

  /** Not emulated: fails with 801. */
  cloudSyncEx(config: CloudSyncConfig, progress: Callback<ProgressDetails>): Promise<void>;
  cloudSyncEx(): Promise<unknown> {
    return this.#refuse('cloudSyncEx', CLOUD, []);
  }

  /** Not emulated: fails with 801. */
  stopCloudSync(): Promise<void>;
  stopCloudSync(...args: unknown[]): Promise<unknown> {
    return this.#refuse('stopCloudSync', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  getModifyTime(table: string, columnName: string, primaryKeys: PRIKeyType[]): Promise<ModifyTime>;
  getModifyTime(
    table: string,
    columnName: string,
    primaryKeys: PRIKeyType[],
    callback: AsyncCallback<ModifyTime>,
  ): void;
  getModifyTime(...args: unknown[]): Promise<unknown> {
    return this.#refuse('getModifyTime', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  cleanDirtyData(table: string, cursor?: number): Promise<void>;
  cleanDirtyData(table: string, callback: AsyncCallback<void>): void;
  cleanDirtyData(table: string, cursor: number, callback: AsyncCallback<void>): void;
  cleanDirtyData(...args: unknown[]): Promise<unknown> {
    return this.#refuse('cleanDirtyData', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  lockRow(predicates: RdbPredicates): Promise<void>;
  lockRow(...args: unknown[]): Promise<unknown> {
    return this.#refuse('lockRow', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  unlockRow(predicates: RdbPredicates): Promise<void>;
  unlockRow(...args: unknown[]): Promise<unknown> {
    return this.#refuse('unlockRow', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  queryLockedRow(predicates: RdbPredicates, columns?: string[]): Promise<ResultSet>;
  queryLockedRow(...args: unknown[]): Promise<unknown> {
    return this.#refuse('queryLockedRow', CLOUD, args);
  }

  /** Not emulated: fails with 801. */
  beginTrans(): Promise<number>;
  beginTrans(...args: unknown[]): Promise<unknown> {
    return this.#refuse('beginTrans', VECTOR, args);
  }

  /** Not emulated: fails with 801. */
  rollback(txId: number): Promise<void>;
  rollback(...args: unknown[]): Promise<unknown> {
    return this.#refuse('rollback', `${VECTOR} (an ordinary store has rollBack)`, args);
  }

  /** Not emulated: fails with 801. */
  setLocale(locale: string): Promise<void>;
  setLocale(...args: unknown[]): Promise<unknown> {
    return this.#refuse('setLocale', 'ICU collation', args);
  }

  /** @internal For system apps only. */
  querySharingResource(...args: unknown[]): Promise<never> {
    return later<never>(this.#channel.device, 'querySharingResource', args, ([predicates]) => {
      this.#channel.checkOpen();
      conditionsOf(predicates);
      throw systemOnly('querySharingResource()', 'Cloud sharing is not emulated either.');
    });
  }

  #refuse(method: string, feature: string, args: unknown[]): Promise<never> {
    return later<never>(this.#channel.device, method, args, () => {
      this.#channel.checkOpen();
      return () => {
        throw notEmulated(`${method}(): ${feature}`);
      };
    });
  }
}
