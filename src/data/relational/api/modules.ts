import type { PlatformModules } from '../../../platform/platform-module.js';
import * as relationalStore from './module.js';
import * as sendable from './sendable-module.js';

export const RELATIONAL_MODULES = {
  '@ohos.data.relationalStore': { api: relationalStore, kit: 'ArkData' },
  '@ohos.data.sendableRelationalStore': { api: sendable, kit: 'ArkData' },
} as const satisfies PlatformModules;
