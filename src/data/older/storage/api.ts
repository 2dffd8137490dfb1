import type { AsyncMethod } from '../../../platform/async-method.js';
import type { Callback } from '../../../platform/platform-error.js';

export { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } from '../../preferences/api/types.js';

export type ValueType = number | string | boolean;

/** What the platform declares for a listener's argument. A device passes the key itself. */
export interface StorageObserver {
  key: string;
}

/** A preferences file. `get` gives the default for a value of another type than the default's. */
export interface Storage {
  get: AsyncMethod<[key: string, defValue: ValueType], ValueType>;
  has: AsyncMethod<[key: string], boolean>;
  put: AsyncMethod<[key: string, value: ValueType], void>;
  delete: AsyncMethod<[key: string], void>;
  clear: AsyncMethod<[], void>;
  flush: AsyncMethod<[], void>;
  getSync(key: string, defValue: ValueType): ValueType;
  hasSync(key: string): boolean;
  putSync(key: string, value: ValueType): void;
  deleteSync(key: string): void;
  clearSync(): void;
  flushSync(): void;
  on(type: 'change', callback: Callback<StorageObserver>): void;
  off(type: 'change', callback: Callback<StorageObserver>): void;
}

export declare const getStorage: AsyncMethod<[path: string], Storage>;
export declare const deleteStorage: AsyncMethod<[path: string], void>;
export declare const removeStorageFromCache: AsyncMethod<[path: string], void>;
export declare function getStorageSync(path: string): Storage;
export declare function deleteStorageSync(path: string): void;
export declare function removeStorageFromCacheSync(path: string): void;
