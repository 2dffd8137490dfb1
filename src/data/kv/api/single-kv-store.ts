import { isRecord } from '../../../base/guards.js';
import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import type { DataSharePredicates } from './data-share-predicates/data-share-predicates.js';
import * as backups from './backup-operations.js';
import type { SecurityLevel, SubscribeType, SyncMode } from './enums.js';
import { toExError } from './errors.js';
import type { CallRules, Handle, Operation } from './handle.js';
import { Listeners } from './listeners.js';
import type { Query } from './query.js';
import * as reads from './read-operations.js';
import type { KVStoreResultSet } from './result-set.js';
import * as syncs from './sync-operations.js';
import type { BackupConfig, ChangeNotification, Entry, ValuesBucket } from './types.js';
import * as writes from './write-operations.js';

const AFTER_CLOSE: CallRules = { afterClose: true };
const ALONE: CallRules = { alone: true };
const EX: CallRules = { alone: true, explain: toExError };

/** @internal Undefined for anything that `getKVStore` did not give. */
export let handleOf: (store: unknown) => Handle | undefined;

/** A store in which all devices share each key. Its calls take effect and complete in order. */
export class SingleKVStore {
  readonly #handle: Handle;
  readonly #listeners: Listeners;

  static {
    handleOf = (store) => (isRecord(store) && #handle in store ? store.#handle : undefined);
  }

  /** @internal */
  constructor(handle: Handle) {
    this.#handle = handle;
    this.#listeners = new Listeners(handle);
  }

  /**
   * Adds or replaces one value. Whitespace around the key is dropped.
   *
   * @throws 401 for a key that is empty or over 1024 bytes, or a value of 4 MiB or more.
   * @throws 15100005 if the store is closed.
   * @example
   * ```js
   * await store.put('note:1', 'Buy milk');
   * ```
   */
  put(key: string, value: Uint8Array | string | number | boolean): Promise<void>;
  put(
    key: string,
    value: Uint8Array | string | number | boolean,
    callback: AsyncCallback<void>,
  ): void;
  put(...args: unknown[]): unknown {
    return this.#handle.call('put', args, writes.put);
  }

  /**
   * Writes all entries or none. Only a system app may pass buckets.
   *
   * @throws 401 for a bad key or value, and 202 for a malformed entry.
   * @throws 15100005 if the store is closed.
   * @example
   * ```js
   * await store.putBatch([{ key: 'count', value: { type: ValueType.INTEGER, value: 1 } }]);
   * ```
   */
  putBatch(entries: Entry[] | ValuesBucket[]): Promise<void>;
  putBatch(entries: Entry[] | ValuesBucket[], callback: AsyncCallback<void>): void;
  putBatch(...args: unknown[]): unknown {
    return this.#handle.call('putBatch', args, writes.putBatch);
  }

  /**
   * Removes a key, if it is there. Only a system app may pass predicates.
   *
   * @throws 401 for a bad key.
   * @throws 15100005 if the store is closed.
   * @example
   * ```js
   * await store.delete('note:1');
   * ```
   */
  delete(key: string | DataSharePredicates): Promise<void>;
  delete(key: string | DataSharePredicates, callback: AsyncCallback<void>): void;
  delete(...args: unknown[]): unknown {
    return this.#handle.call('delete', args, writes.deleteOne);
  }

  /** Removes all of the keys or none. */
  deleteBatch(keys: string[]): Promise<void>;
  deleteBatch(keys: string[], callback: AsyncCallback<void>): void;
  deleteBatch(...args: unknown[]): unknown {
    return this.#handle.call('deleteBatch', args, writes.deleteBatch);
  }

  /**
   * The value of a key.
   *
   * @throws 15100004 if there is no such key.
   * @throws 15100005 if the store is closed.
   * @example
   * ```js
   * const text = await store.get('note:1');
   * ```
   */
  get(key: string): Promise<Uint8Array | string | number | boolean>;
  get(key: string, callback: AsyncCallback<Uint8Array | string | number | boolean>): void;
  get(...args: unknown[]): unknown {
    return this.#handle.call('get', args, reads.get);
  }

  /**
   * The entries whose keys start with a prefix, or that a query selects.
   *
   * @throws 15100005 if the store is closed.
   * @example
   * ```js
   * for (const { key, value } of await store.getEntries('note:')) console.log(key, value.value);
   * ```
   */
  getEntries(keyPrefixOrQuery: string | Query): Promise<Entry[]>;
  getEntries(keyPrefixOrQuery: string | Query, callback: AsyncCallback<Entry[]>): void;
  getEntries(...args: unknown[]): unknown {
    return this.#handle.call('getEntries', args, reads.getEntries);
  }

  /** Like `getEntries`, row by row. Eight can be open. Only a system app may pass predicates. */
  getResultSet(selector: string | Query | DataSharePredicates): Promise<KVStoreResultSet>;
  getResultSet(
    selector: string | Query | DataSharePredicates,
    callback: AsyncCallback<KVStoreResultSet>,
  ): void;
  getResultSet(...args: unknown[]): unknown {
    return this.#handle.call('getResultSet', args, reads.getResultSet);
  }

  /** Frees a result set's place. */
  closeResultSet(resultSet: KVStoreResultSet): Promise<void>;
  closeResultSet(resultSet: KVStoreResultSet, callback: AsyncCallback<void>): void;
  closeResultSet(...args: unknown[]): unknown {
    return this.#handle.call('closeResultSet', args, reads.closeResultSet, AFTER_CLOSE);
  }

  /** How many rows match. No match fails with 15100004. */
  getResultSize(query: Query): Promise<number>;
  getResultSize(query: Query, callback: AsyncCallback<number>): void;
  getResultSize(...args: unknown[]): unknown {
    return this.#handle.call('getResultSize', args, reads.getResultSize);
  }

  /** Holds back the writes of all the store's handles until `commit`. */
  startTransaction(): Promise<void>;
  startTransaction(callback: AsyncCallback<void>): void;
  startTransaction(...args: unknown[]): unknown {
    return this.#handle.call('startTransaction', args, writes.startTransaction);
  }

  /** Applies the transaction's writes as one change. */
  commit(): Promise<void>;
  commit(callback: AsyncCallback<void>): void;
  commit(...args: unknown[]): unknown {
    return this.#handle.call('commit', args, writes.commit);
  }

  /** Drops the transaction's writes. */
  rollback(): Promise<void>;
  rollback(callback: AsyncCallback<void>): void;
  rollback(...args: unknown[]): unknown {
    return this.#handle.call('rollback', args, writes.rollback);
  }

  /** Saves the content under a name, replacing a backup of that name. */
  backup(file: string): Promise<void>;
  backup(file: string, callback: AsyncCallback<void>): void;
  backup(...args: unknown[]): unknown {
    return this.#handle.call('backup', args, backups.backup, ALONE);
  }

  /** Replaces the content with a backup's; with the empty name, the newest one's. */
  restore(file: string): Promise<void>;
  restore(file: string, callback: AsyncCallback<void>): void;
  restore(...args: unknown[]): unknown {
    return this.#handle.call('restore', args, backups.restore, ALONE);
  }

  /** Gives each name with a status, which is 0 if the backup was removed. */
  deleteBackup(files: string[]): Promise<[string, number][]>;
  deleteBackup(files: string[], callback: AsyncCallback<[string, number][]>): void;
  deleteBackup(...args: unknown[]): unknown {
    return this.#singleStoreCall('deleteBackup', args, backups.deleteBackup, {
      ...ALONE,
      ...AFTER_CLOSE,
    });
  }

  /** `backup`, into another folder. */
  backupEx(backupConfig: BackupConfig): Promise<void>;
  backupEx(...args: unknown[]): unknown {
    return this.#singleStoreCall('backupEx', args, backups.backupEx, EX);
  }

  /** `restore`, from another folder. */
  restoreEx(backupConfig: BackupConfig): Promise<void>;
  restoreEx(...args: unknown[]): unknown {
    return this.#singleStoreCall('restoreEx', args, backups.restoreEx, EX);
  }

  /** Removes a backup from another folder, if it is there. */
  deleteBackupEx(backupConfig: BackupConfig): Promise<void>;
  deleteBackupEx(...args: unknown[]): unknown {
    return this.#singleStoreCall('deleteBackupEx', args, backups.deleteBackupEx, {
      ...EX,
      ...AFTER_CLOSE,
    });
  }

  /** Encrypts an encrypted store under a new key. */
  rekey(): Promise<void>;
  rekey(...args: unknown[]): unknown {
    return this.#singleStoreCall('rekey', args, backups.rekey, ALONE);
  }

  /** The store's label. */
  getSecurityLevel(): Promise<SecurityLevel>;
  getSecurityLevel(callback: AsyncCallback<SecurityLevel>): void;
  getSecurityLevel(...args: unknown[]): unknown {
    return this.#singleStoreCall('getSecurityLevel', args, syncs.getSecurityLevel);
  }

  /**
   * Starts a sync with the devices that have these networkIds. `syncComplete` tells the outcome.
   *
   * @throws 401 for a bad argument.
   * @example
   * ```js
   * store.on('syncComplete', (results) => console.log(results));
   * store.sync([tablet.networkId], SyncMode.PUSH_PULL);
   * ```
   */
  sync(deviceIds: string[], mode: SyncMode, delayMs?: number): void;
  sync(deviceIds: string[], query: Query, mode: SyncMode, delayMs?: number): void;
  sync(...args: unknown[]): void {
    this.#handle.now(() => syncs.requestSync(this.#handle.store, args));
  }

  /** Turns sync on or off for this store, also after it is reopened. */
  enableSync(enabled: boolean): Promise<void>;
  enableSync(enabled: boolean, callback: AsyncCallback<void>): void;
  enableSync(...args: unknown[]): unknown {
    return this.#handle.call('enableSync', args, syncs.enableSync, AFTER_CLOSE);
  }

  /** Syncs only with peers that have one of `remoteSupportLabels` among their local labels. */
  setSyncRange(localLabels: string[], remoteSupportLabels: string[]): Promise<void>;
  setSyncRange(
    localLabels: string[],
    remoteSupportLabels: string[],
    callback: AsyncCallback<void>,
  ): void;
  setSyncRange(...args: unknown[]): unknown {
    return this.#handle.call('setSyncRange', args, syncs.setSyncRange, AFTER_CLOSE);
  }

  /** Sets the delay of a `sync` that is given none. */
  setSyncParam(defaultAllowedDelayMs: number): Promise<void>;
  setSyncParam(defaultAllowedDelayMs: number, callback: AsyncCallback<void>): void;
  setSyncParam(...args: unknown[]): unknown {
    return this.#singleStoreCall('setSyncParam', args, syncs.setSyncParam, AFTER_CLOSE);
  }

  /** Erases here what a peer wrote. The next sync brings it back. */
  removeDeviceData(deviceId: string): Promise<void>;
  removeDeviceData(deviceId: string, callback: AsyncCallback<void>): void;
  removeDeviceData(...args: unknown[]): unknown {
    return this.#handle.call('removeDeviceData', args, syncs.removeDeviceData);
  }

  /** Adds a listener for changes, eight at most, or for the outcome of each `sync` by device. */
  on(event: 'dataChange', type: SubscribeType, listener: Callback<ChangeNotification>): void;
  on(event: 'syncComplete', syncCallback: Callback<[string, number][]>): void;
  on(...args: unknown[]): void {
    this.#handle.now(() => this.#listeners.on(args));
  }

  /** Removes a listener, or all that this handle has for the event. */
  off(event: 'dataChange', listener?: Callback<ChangeNotification>): void;
  off(event: 'syncComplete', syncCallback?: Callback<[string, number][]>): void;
  off(...args: unknown[]): void {
    this.#handle.now(() => this.#listeners.off(args));
  }

  /** For the methods that a device's `DeviceKVStore` lacks. */
  #singleStoreCall<T>(
    method: string,
    args: unknown[],
    operation: Operation<T>,
    rules?: CallRules,
  ): unknown {
    const { store, device } = this.#handle;
    if (store.loaded.kind === 'device') {
      device.hints.reliesOn('device-store-methods', `${method}() was called on a DeviceKVStore.`);
    }
    return this.#handle.call(method, args, operation, rules);
  }
}
