import type { PlatformModules } from '../../../platform/platform-module.js';
import * as predicates from './data-share-predicates/api.js';
import * as kvStore from './module.js';
import * as valuesBucket from './values-bucket.js';

export const KV_MODULES = {
  '@ohos.data.dataSharePredicates': { api: predicates, kit: 'ArkData' },
  '@ohos.data.distributedKVStore': { api: kvStore, kit: 'ArkData' },
  '@ohos.data.ValuesBucket': {
    api: valuesBucket,
    kit: 'ArkData',
    names: [],
    kitTypes: ['ValuesBucket', 'ValueType'],
  },
} as const satisfies PlatformModules;
