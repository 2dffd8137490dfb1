import type { Callback } from '../../../platform/platform-error.js';
import type { BaseContext } from '../../../system/ability/base-context.js';
import type { ISendable } from '../../../system/arkts/lang.js';

export { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } from './types.js';

export interface Options {
  name: string;
  dataGroupId?: string | null;
}

/** The same file as `preferences` opens, in an object that tasks can share. */
export interface Preferences {
  get(key: string, defValue: ISendable): Promise<ISendable>;
  getSync(key: string, defValue: ISendable): ISendable;
  getAll(): Promise<ISendable>;
  getAllSync(): ISendable;
  has(key: string): Promise<boolean>;
  hasSync(key: string): boolean;
  put(key: string, value: ISendable): Promise<void>;
  putSync(key: string, value: ISendable): void;
  delete(key: string): Promise<void>;
  deleteSync(key: string): void;
  clear(): Promise<void>;
  clearSync(): void;
  flush(): Promise<void>;
  flushSync(): void;
  on(type: 'change' | 'multiProcessChange', callback: Callback<string>): void;
  on(type: 'dataChange', keys: string[], callback: Callback<ISendable>): void;
  off(type: 'change' | 'multiProcessChange', callback?: Callback<string>): void;
  off(type: 'dataChange', keys: string[], callback?: Callback<ISendable>): void;
}

export declare function getPreferences(
  context: BaseContext,
  options: Options,
): Promise<Preferences>;
export declare function getPreferencesSync(context: BaseContext, options: Options): Preferences;
export declare function deletePreferences(context: BaseContext, options: Options): Promise<void>;
export declare function removePreferencesFromCache(
  context: BaseContext,
  options: Options,
): Promise<void>;
export declare function removePreferencesFromCacheSync(
  context: BaseContext,
  options: Options,
): void;
