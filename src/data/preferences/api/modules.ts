import type { PlatformModules } from '../../../platform/platform-module.js';
import * as preferences from './module.js';
import * as sendable from './sendable-module.js';

export const PREFERENCES_MODULES = {
  '@ohos.data.preferences': { api: preferences, kit: 'ArkData' },
  '@ohos.data.sendablePreferences': { api: sendable, kit: 'ArkData' },
} as const satisfies PlatformModules;
