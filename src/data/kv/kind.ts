import { keyIdOf } from '../../replica/storage/backup-file.js';
import type { Kind } from '../kind.js';
import { putBackStores, type SavedStore, saveStores } from './engine/saved-stores.js';
import { KvSync } from './engine/sync/kv-sync.js';
import * as predicates from './api/data-share-predicates/api.js';
import * as kvStore from './api/module.js';
import * as valuesBucket from './api/values-bucket.js';

export const kv = {
  modules: {
    '@ohos.data.dataSharePredicates': { api: predicates, kit: 'ArkData' },
    '@ohos.data.distributedKVStore': { api: kvStore, kit: 'ArkData' },
    '@ohos.data.ValuesBucket': {
      api: valuesBucket,
      kit: 'ArkData',
      names: [],
      kitTypes: ['ValuesBucket', 'ValueType'],
    },
  },
  start: (device) => void device.service(KvSync),
  snapshot: { save: saveStores, putBack: (device, saved = []) => putBackStores(device, saved) },
  files: {
    owned:
      () =>
      ({ path }) =>
        /\/kvdb\/(stores(\/|$)|backup\/[^/]+\/autoBackup\.bak$)/.test(path),
    keyIdOf: ({ path, location }) => (path.endsWith('.bak') ? keyIdOf(location) : undefined),
  },
  dump: async () => (await import('./dump/section.js')).section,
  browser: async () => new (await import('./browser.js')).KvBrowser(),
} as const satisfies Kind<SavedStore[]>;
