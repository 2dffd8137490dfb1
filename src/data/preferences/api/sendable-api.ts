import type { Callback } from '../../../platform/platform-error.js';
import type { BaseContext } from '../../../system/ability/base-context.js';
import type { ISendable } from '../../../system/arkts/lang.js';
import type { InEveryForm } from '../../../platform/async-method.js';

export { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } from './types.js';

export interface Options {
  name: string;
  dataGroupId?: string | null;
}

/** The same file as `preferences` opens, in an object that tasks can share. */
export interface Preferences extends InEveryForm<{
  get(key: string, defValue: ISendable): ISendable;
  getAll(): ISendable;
  has(key: string): boolean;
  put(key: string, value: ISendable): void;
  delete(key: string): void;
  clear(): void;
  flush(): void;
}> {
  on(type: 'change' | 'multiProcessChange', callback: Callback<string>): void;
  on(type: 'dataChange', keys: string[], callback: Callback<ISendable>): void;
  off(type: 'change' | 'multiProcessChange', callback?: Callback<string>): void;
  off(type: 'dataChange', keys: string[], callback?: Callback<ISendable>): void;
}

export type Functions = InEveryForm<{
  getPreferences(context: BaseContext, options: Options): Preferences;
  removePreferencesFromCache(context: BaseContext, options: Options): void;
}> & { deletePreferences(context: BaseContext, options: Options): Promise<void> };
