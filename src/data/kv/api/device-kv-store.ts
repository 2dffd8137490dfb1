import type { AsyncCallback } from '../../../platform/platform-error.js';
import type { DataSharePredicates } from './data-share-predicates/data-share-predicates.js';
import type { Handle } from './handle.js';
import type { Query } from './query.js';
import * as reads from './read-operations.js';
import type { KVStoreResultSet } from './result-set.js';
import { SingleKVStore } from './single-kv-store.js';
import type { Entry } from './types.js';

const LACKING_ON_A_DEVICE = [
  'deleteBackup',
  'backupEx',
  'restoreEx',
  'deleteBackupEx',
  'rekey',
  'setSyncParam',
  'getSecurityLevel',
];

/** A store in which each device writes rows of its own, and reads its copy of the others'. */
export class DeviceKVStore extends SingleKVStore {
  readonly #handle: Handle;

  /** @internal */
  constructor(handle: Handle) {
    super(handle);
    this.#handle = handle;
    if (!handle.device.documented) Object.setPrototypeOf(this, methodsOnADevice);
  }

  /** The value that this device, or the one with the networkId `deviceId`, has for a key. */
  override get(key: string): Promise<Uint8Array | string | number | boolean>;
  override get(key: string, callback: AsyncCallback<Uint8Array | string | number | boolean>): void;
  override get(deviceId: string, key: string): Promise<Uint8Array | string | number | boolean>;
  override get(
    deviceId: string,
    key: string,
    callback: AsyncCallback<Uint8Array | string | number | boolean>,
  ): void;
  override get(...args: unknown[]): unknown {
    return this.#handle.call('get', args, reads.get);
  }

  /** One device's entries with a prefix. A query without `prefixKey` reads every device's. */
  override getEntries(keyPrefixOrQuery: string | Query): Promise<Entry[]>;
  override getEntries(keyPrefixOrQuery: string | Query, callback: AsyncCallback<Entry[]>): void;
  override getEntries(deviceId: string, keyPrefixOrQuery: string | Query): Promise<Entry[]>;
  override getEntries(
    deviceId: string,
    keyPrefixOrQuery: string | Query,
    callback: AsyncCallback<Entry[]>,
  ): void;
  override getEntries(...args: unknown[]): unknown {
    return this.#handle.call('getEntries', args, reads.getEntries);
  }

  /** Like `getEntries`, row by row. */
  override getResultSet(selector: string | Query | DataSharePredicates): Promise<KVStoreResultSet>;
  override getResultSet(
    selector: string | Query | DataSharePredicates,
    callback: AsyncCallback<KVStoreResultSet>,
  ): void;
  override getResultSet(
    deviceId: string,
    selector: string | Query | DataSharePredicates,
  ): Promise<KVStoreResultSet>;
  override getResultSet(
    deviceId: string,
    selector: string | Query | DataSharePredicates,
    callback: AsyncCallback<KVStoreResultSet>,
  ): void;
  override getResultSet(...args: unknown[]): unknown {
    return this.#handle.call('getResultSet', args, reads.getResultSet);
  }

  /** How many rows `getEntries` would give. No match fails with 15100004. */
  override getResultSize(query: Query): Promise<number>;
  override getResultSize(query: Query, callback: AsyncCallback<number>): void;
  override getResultSize(deviceId: string, query: Query): Promise<number>;
  override getResultSize(deviceId: string, query: Query, callback: AsyncCallback<number>): void;
  override getResultSize(...args: unknown[]): unknown {
    return this.#handle.call('getResultSize', args, reads.getResultSize);
  }
}

const methodsOnADevice = Object.defineProperties(
  {},
  {
    ...Object.getOwnPropertyDescriptors(SingleKVStore.prototype),
    ...Object.getOwnPropertyDescriptors(DeviceKVStore.prototype),
  },
);
for (const name of LACKING_ON_A_DEVICE) Reflect.deleteProperty(methodsOnADevice, name);
