import type { InEveryForm } from '../../../platform/async-method.js';
import type { Callback } from '../../../platform/platform-error.js';

export { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } from '../../preferences/api/types.js';

export type ValueType = number | string | boolean;

/** What the platform declares for a listener's argument. A device passes the key itself. */
export interface StorageObserver {
  key: string;
}

/** A preferences file. `get` gives the default for a value of another type than the default's. */
export interface Storage extends InEveryForm<{
  get(key: string, defValue: ValueType): ValueType;
  has(key: string): boolean;
  put(key: string, value: ValueType): void;
  delete(key: string): void;
  clear(): void;
  flush(): void;
}> {
  on(type: 'change', callback: Callback<StorageObserver>): void;
  off(type: 'change', callback: Callback<StorageObserver>): void;
}

/** Each has a Sync, a promise and a callback form. */
export interface Operations {
  getStorage(path: string): Storage;
  deleteStorage(path: string): void;
  removeStorageFromCache(path: string): void;
}
