import type { Kind } from '../kind.js';
import { PreferencesService, type SavedPreferences } from './engine/preferences-service.js';
import * as preferencesApi from './api/module.js';
import * as sendable from './api/sendable-module.js';

export const preferences = {
  modules: {
    '@ohos.data.preferences': { api: preferencesApi, kit: 'ArkData' },
    '@ohos.data.sendablePreferences': { api: sendable, kit: 'ArkData' },
  },
  snapshot: {
    save: (device) => device.service(PreferencesService).save(),
    putBack: (device, saved = []) => device.service(PreferencesService).putBack(saved),
  },
  dump: async () => (await import('./dump/section.js')).section,
  browser: async () => (await import('./browser.js')).browser,
} as const satisfies Kind<SavedPreferences[]>;
