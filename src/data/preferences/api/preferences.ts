/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface declares what defineMethod adds */
import type { PreferencesStore } from '../engine/preferences-store.js';
import { syncCall } from '../../../platform/calls.js';
import { defineMethod } from '../../../platform/define-method.js';
import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import { Listeners } from './listeners.js';
import { runAsync, runSync } from './call-forms.js';
import {
  checkStillOpen,
  METHODS,
  type StoreOperations,
  storeOperations,
} from './store-operations.js';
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

  static {
    for (const name of METHODS) {
      defineMethod(this, name, function (...args) {
        return runAsync(this.#store.device, this.#operations[name], args);
      });
      defineMethod(this, `${name}Sync`, function (...args) {
        return runSync(this.#store.device, this.#operations[name], args);
      });
    }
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

export interface Preferences {
  /** The value of `key`, whatever its type, or `defValue` itself if there is none. */
  get(key: string, defValue: ValueType): Promise<ValueType>;
  get(key: string, defValue: ValueType, callback: AsyncCallback<ValueType>): void;
  /** The synchronous form of {@link get}. */
  getSync(key: string, defValue: ValueType): ValueType;
  /** Every entry, as the properties of a new object. */
  getAll(): Promise<object>;
  getAll(callback: AsyncCallback<object>): void;
  /** The synchronous form of {@link getAll}. */
  getAllSync(): object;
  /** Whether `key` has a value. */
  has(key: string): Promise<boolean>;
  has(key: string, callback: AsyncCallback<boolean>): void;
  /** The synchronous form of {@link has}. */
  hasSync(key: string): boolean;
  /** Sets `key` to a copy of `value`, in memory until the next flush. */
  put(key: string, value: ValueType): Promise<void>;
  put(key: string, value: ValueType, callback: AsyncCallback<void>): void;
  /** The synchronous form of {@link put}. */
  putSync(key: string, value: ValueType): void;
  /** Removes `key`, in memory until the next flush. */
  delete(key: string): Promise<void>;
  delete(key: string, callback: AsyncCallback<void>): void;
  /** The synchronous form of {@link delete}. */
  deleteSync(key: string): void;
  /** Removes every entry, in memory until the next flush. */
  clear(): Promise<void>;
  clear(callback: AsyncCallback<void>): void;
  /** The synchronous form of {@link clear}. */
  clearSync(): void;
  /** Writes the file if anything has changed, then tells listeners. Nothing else saves. */
  flush(): Promise<void>;
  flush(callback: AsyncCallback<void>): void;
  /** The synchronous form of {@link flush}. */
  flushSync(): void;
}
