import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import { CLOUD_ARGUMENTS } from './tables/cloud-arguments.js';
import { DistributedMembers } from './tables/distributed-members.js';
import { later } from './calls.js';
import { notEmulated, systemOnly } from './errors.js';
import { conditionsOf, type RdbPredicates } from './rdb-predicates.js';
import type { ResultSet } from './result-set.js';
import type { StoreChannel } from './store-channel.js';
import type {
  CloudSyncConfig,
  ModifyTime,
  PRIKeyType,
  ProgressDetails,
  SyncMode,
} from './sync-types.js';

const CLOUD = 'Cloud sync';
const VECTOR = 'The vector store';

/** The members of a store that need services which are not emulated. */
export abstract class UnemulatedMembers extends DistributedMembers {
  readonly #channel: StoreChannel;

  /** @internal */
  constructor(channel: StoreChannel) {
    super(channel);
    this.#channel = channel;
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
    const callback = args.filter((arg) => typeof arg === 'function').slice(1, 2);
    return this.#refuse('cloudSync', CLOUD, callback, args);
  }

  /** Not emulated: fails with 801. */
  cloudSyncEx(config: CloudSyncConfig, progress: Callback<ProgressDetails>): Promise<void>;
  cloudSyncEx(...args: unknown[]): Promise<unknown> {
    return this.#refuse('cloudSyncEx', CLOUD, [], args);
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

  #refuse(method: string, feature: string, args: unknown[], toCheck?: unknown[]): Promise<never> {
    return later<never>(this.#channel.device, method, args, (rest) => {
      this.#channel.checkOpen();
      CLOUD_ARGUMENTS[method]?.(toCheck ?? rest);
      return () => {
        throw notEmulated(`${method}(): ${feature}`);
      };
    });
  }
}
