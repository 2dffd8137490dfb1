import type { Kind } from '../kind.js';
import {
  databaseFiles,
  putBackDatabases,
  type SavedDatabase,
  saveDatabases,
} from './engine/saved-databases.js';
import * as relationalStore from './api/module.js';
import * as sendable from './api/sendable-module.js';
import { tables } from './on-first-use.js';

export const relational = {
  modules: {
    '@ohos.data.relationalStore': { api: relationalStore, kit: 'ArkData' },
    '@ohos.data.sendableRelationalStore': { api: sendable, kit: 'ArkData' },
  },
  peerServices: {
    tables: () => Promise.resolve(tables.serveTables),
  },
  snapshot: {
    save: saveDatabases,
    putBack: (device, saved = []) => putBackDatabases(device, saved),
  },
  files: { owned: databaseFiles },
  dump: async () => (await import('./dump/section.js')).section,
  browser: async () => (await import('./browser.js')).browser,
} as const satisfies Kind<SavedDatabase[]>;
