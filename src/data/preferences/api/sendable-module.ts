import type { Device } from '../../../device/device.js';
import { Sendable } from '../../../system/arkts/sendable.js';
import { preferencesFunctions } from './functions.js';
import { Preferences } from './preferences.js';
import * as api from './sendable-api.js';
import { toSendable } from '../../../system/arkts/sendable-values.js';

/** `sendablePreferences`, bound to `device`. */
export function sendablePreferencesModule(device: Device): typeof api {
  const functions = preferencesFunctions(
    () => device,
    (store) => Sendable(new Preferences(store, toSendable)),
  );
  const { getPreferences, getPreferencesSync, deletePreferences } = functions;
  const { removePreferencesFromCache, removePreferencesFromCacheSync } = functions;
  return {
    ...api,
    getPreferences,
    getPreferencesSync,
    deletePreferences,
    removePreferencesFromCache,
    removePreferencesFromCacheSync,
  } as typeof api;
}
