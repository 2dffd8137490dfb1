import type { PreferencesStore } from '../engine/preferences-store.js';
import { syncCall } from '../../../platform/calls.js';
import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import { Listeners } from './listeners.js';
import { runAsync, runSync } from './call-forms.js';
import { checkStillOpen, type StoreOperations, storeOperations } from './store-operations.js';
import type { ValueType } from './types.js';
import type { Present } from './values.js';

/** An open preferences file. Objects on the same file share their entries, not their listeners. */
export class Preferences {
  readonly #store: PreferencesStore;
  readonly #operations: StoreOperations;
  readonly #listeners: Listeners;

  /** @internal `present` gives what is read from the store the form in which the app gets it. */
  constructor(store: PreferencesStore, present?: Present) {
    this.#store = store;
    this.#operations = storeOperations(store, present);
    this.#listeners = new Listeners(store, present);
  }

  /** The value of `key`, whatever its type, or `defValue` itself if there is none. */
  get(key: string, defValue: ValueType): Promise<ValueType>;
  get(key: string, defValue: ValueType, callback: AsyncCallback<ValueType>): void;
  get(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.get, args);
  }

  /** The synchronous form of {@link get}. */
  getSync(key: string, defValue: ValueType): ValueType;
  getSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.get, args);
  }

  /** Every entry, as the properties of a new object. */
  getAll(): Promise<object>;
  getAll(callback: AsyncCallback<object>): void;
  getAll(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.getAll, args);
  }

  /** The synchronous form of {@link getAll}. */
  getAllSync(): object;
  getAllSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.getAll, args);
  }

  /** Whether `key` has a value. */
  has(key: string): Promise<boolean>;
  has(key: string, callback: AsyncCallback<boolean>): void;
  has(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.has, args);
  }

  /** The synchronous form of {@link has}. */
  hasSync(key: string): boolean;
  hasSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.has, args);
  }

  /** Sets `key` to a copy of `value`, in memory until the next flush. */
  put(key: string, value: ValueType): Promise<void>;
  put(key: string, value: ValueType, callback: AsyncCallback<void>): void;
  put(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.put, args);
  }

  /** The synchronous form of {@link put}. */
  putSync(key: string, value: ValueType): void;
  putSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.put, args);
  }

  /** Removes `key`, in memory until the next flush. */
  delete(key: string): Promise<void>;
  delete(key: string, callback: AsyncCallback<void>): void;
  delete(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.delete, args);
  }

  /** The synchronous form of {@link delete}. */
  deleteSync(key: string): void;
  deleteSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.delete, args);
  }

  /** Removes every entry, in memory until the next flush. */
  clear(): Promise<void>;
  clear(callback: AsyncCallback<void>): void;
  clear(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.clear, args);
  }

  /** The synchronous form of {@link clear}. */
  clearSync(): void;
  clearSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.clear, args);
  }

  /** Writes the file if anything has changed, then tells listeners. Nothing else saves. */
  flush(): Promise<void>;
  flush(callback: AsyncCallback<void>): void;
  flush(...args: unknown[]): unknown {
    return runAsync(this.#store.device, this.#operations.flush, args);
  }

  /** The synchronous form of {@link flush}. */
  flushSync(): void;
  flushSync(...args: unknown[]): unknown {
    return runSync(this.#store.device, this.#operations.flush, args);
  }

  /**
   * Calls back once for each key that a flush saved. `multiProcessChange` also hears objects
   * that were opened on the other side of a `removePreferencesFromCache`.
   */
  on(type: 'change' | 'multiProcessChange', callback: Callback<string>): void;
  /** Calls back once per flush with those of `keys` that changed. A removed key maps to `null`. */
  on(type: 'dataChange', keys: string[], callback: Callback<Record<string, ValueType>>): void;
  on(...args: unknown[]): void {
    syncCall(this.#store.device, () => {
      checkStillOpen(this.#store);
      this.#listeners.on(args);
    });
  }

  /** Removes one listener of this object, or without `callback` all of that type. */
  off(type: 'change' | 'multiProcessChange', callback?: Callback<string>): void;
  /** Stops watching `keys`, or with `[]` every key. */
  off(type: 'dataChange', keys: string[], callback?: Callback<Record<string, ValueType>>): void;
  off(...args: unknown[]): void {
    syncCall(this.#store.device, () => this.#listeners.off(args));
  }
}
