import { Sendable } from '../../../system/arkts/sendable.js';
import { preferencesFunctions } from './functions.js';
import { Preferences } from './preferences.js';
import { toSendable } from '../../../system/arkts/sendable-values.js';
import { perDevice } from '../../../platform/platform-module.js';
import type { Functions } from './sendable-api.js';

export * from './sendable-api.js';

export default perDevice((device) => {
  const functions = preferencesFunctions(
    () => device,
    (store) => Sendable(new Preferences(store, toSendable)),
  );
  const { getPreferences, getPreferencesSync, deletePreferences } = functions;
  const { removePreferencesFromCache, removePreferencesFromCacheSync } = functions;
  return {
    getPreferences,
    getPreferencesSync,
    deletePreferences,
    removePreferencesFromCache,
    removePreferencesFromCacheSync,
  } as Functions;
});
