import type { AsyncMethod } from '../../../platform/async-method.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import type * as current from '../../kv/api/api.js';

export {
  Constants,
  FieldNode,
  Query,
  Schema,
  SubscribeType,
  SyncMode,
  ValueType,
} from '../../kv/api/api.js';
export type {
  ChangeNotification,
  Entry,
  KVStoreResultSet as KvStoreResultSet,
  Value,
} from '../../kv/api/api.js';

export const UserType = Object.freeze({ SAME_USER_ID: 0 });
export type UserType = number;

/** `MULTI_VERSION` is declared, but no such store opens. */
export const KVStoreType = Object.freeze({
  DEVICE_COLLABORATION: 0,
  SINGLE_VERSION: 1,
  MULTI_VERSION: 2,
});
export type KVStoreType = number;

/** A store opened with `NO_LEVEL` or `S0` is labelled S1 here. */
export const SecurityLevel = Object.freeze({ NO_LEVEL: 0, S0: 1, S1: 2, S2: 3, S3: 5, S4: 6 });
export type SecurityLevel = number;

export interface UserInfo {
  userId?: string;
  userType?: UserType;
}

export interface KVManagerConfig {
  bundleName: string;
  userInfo: UserInfo;
  /** The running ability's, if left out. */
  context?: object;
}

export interface Options extends Omit<
  current.Options,
  'kvStoreType' | 'securityLevel' | 'rootDir'
> {
  kvStoreType?: KVStoreType;
  securityLevel?: SecurityLevel;
}

type Common =
  | 'put'
  | 'putBatch'
  | 'delete'
  | 'deleteBatch'
  | 'startTransaction'
  | 'commit'
  | 'rollback'
  | 'enableSync'
  | 'setSyncRange'
  | 'on'
  | 'off';
type Reads = 'get' | 'getEntries' | 'getResultSet' | 'closeResultSet' | 'getResultSize';

export type KVStore = Pick<current.SingleKVStore, Common>;

interface SyncingStore extends KVStore, Pick<current.SingleKVStore, 'removeDeviceData'> {
  sync(deviceIds: string[], mode: current.SyncMode, delayMs?: number): void;
}

export interface SingleKVStore
  extends SyncingStore, Pick<current.SingleKVStore, Reads | 'setSyncParam'> {
  getSecurityLevel: AsyncMethod<[], SecurityLevel>;
}

/** Its `get`, and its reads by prefix, need the networkId first. */
export interface DeviceKVStore extends SyncingStore, Pick<current.DeviceKVStore, Reads> {}

export interface KVManager extends Pick<current.KVManager, 'getAllKVStoreId' | 'on' | 'off'> {
  getKVStore<T extends KVStore = SingleKVStore>(storeId: string, options: Options): Promise<T>;
  getKVStore<T extends KVStore = SingleKVStore>(
    storeId: string,
    options: Options,
    callback: AsyncCallback<T>,
  ): void;
  closeKVStore: AsyncMethod<[appId: string, storeId: string, kvStore: KVStore], void>;
  deleteKVStore: AsyncMethod<[appId: string, storeId: string], void>;
}

export declare const createKVManager: AsyncMethod<[config: KVManagerConfig], KVManager>;
