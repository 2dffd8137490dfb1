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
  files: {
    owned(device) {
      const all = device.service(PreferencesService).list();
      const paths = new Set(
        all.map((at) => device.sandbox.hostPath(at.bundleName, `${at.folder}/${at.name}`)),
      );
      // What could not be read has been moved aside, and is never deleted.
      return ({ location, path }) =>
        paths.has(location) || /\/preferences\/[^/]+\.broken(\.\d+)?$/.test(path);
    },
  },
  dump: async () => (await import('./dump/section.js')).section,
  browser: async () => (await import('./browser.js')).browser,
} as const satisfies Kind<SavedPreferences[]>;
