import { defaultDevice } from '../../../device/default-device.js';
import type { BaseContext } from '../../../system/ability/context.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { preferencesFunctions } from './functions.js';
import type { Preferences } from './preferences.js';
import type { Options, StorageType } from './types.js';

export type { Preferences } from './preferences.js';
export {
  MAX_KEY_LENGTH,
  MAX_VALUE_LENGTH,
  type Options,
  StorageType,
  type ValueType,
} from './types.js';

const functions = preferencesFunctions(defaultDevice);

/**
 * Opens a store, from the cache or else from its file. A store without a file starts empty.
 *
 * @throws 401 for a bad context or name.
 * @throws 15500000 for an empty name or a disk error.
 * @example
 * ```js
 * const settings = await getPreferences(phone.context, 'settings');
 * settings.putSync('theme', 'dark');
 * await settings.flush();
 * ```
 */
export function getPreferences(
  context: BaseContext,
  nameOrOptions: string | Options,
): Promise<Preferences>;
export function getPreferences(
  context: BaseContext,
  nameOrOptions: string | Options,
  callback: AsyncCallback<Preferences>,
): void;
export function getPreferences(...args: unknown[]): unknown {
  return functions.getPreferences(...args);
}

/** The synchronous form of {@link getPreferences}. It returns `undefined` where that rejects. */
export function getPreferencesSync(
  context: BaseContext,
  nameOrOptions: string | Options,
): Preferences;
export function getPreferencesSync(...args: unknown[]): unknown {
  return functions.getPreferencesSync(...args);
}

/** Removes a store from the cache and deletes its file. */
export function deletePreferences(
  context: BaseContext,
  nameOrOptions: string | Options,
): Promise<void>;
export function deletePreferences(
  context: BaseContext,
  nameOrOptions: string | Options,
  callback: AsyncCallback<void>,
): void;
export function deletePreferences(...args: unknown[]): unknown {
  return functions.deletePreferences(...args);
}

/**
 * The synchronous form of {@link deletePreferences}.
 * Devices have it; the SDK does not declare it.
 */
export function deletePreferencesSync(context: BaseContext, nameOrOptions: string | Options): void;
export function deletePreferencesSync(...args: unknown[]): unknown {
  return functions.deletePreferencesSync(...args);
}

/** Makes the next open read the file again, without the changes that were not flushed. */
export function removePreferencesFromCache(
  context: BaseContext,
  nameOrOptions: string | Options,
): Promise<void>;
export function removePreferencesFromCache(
  context: BaseContext,
  nameOrOptions: string | Options,
  callback: AsyncCallback<void>,
): void;
export function removePreferencesFromCache(...args: unknown[]): unknown {
  return functions.removePreferencesFromCache(...args);
}

/** The synchronous form of {@link removePreferencesFromCache}. */
export function removePreferencesFromCacheSync(
  context: BaseContext,
  nameOrOptions: string | Options,
): void;
export function removePreferencesFromCacheSync(...args: unknown[]): unknown {
  return functions.removePreferencesFromCacheSync(...args);
}

/** True for both `XML` and `GSKV`. */
export function isStorageTypeSupported(type: StorageType): boolean;
export function isStorageTypeSupported(...args: unknown[]): unknown {
  return functions.isStorageTypeSupported(...args);
}
