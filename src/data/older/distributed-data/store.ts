import { isString } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { syncCall } from '../../../platform/calls.js';
import { DeviceKVStore } from '../../kv/api/device-kv-store.js';
import { Query } from '../../kv/api/query.js';
import type { Method } from '../forward.js';
import { SecurityLevel } from './api.js';
import {
  checkCount,
  type Difference,
  invalidArguments,
  rejectingMethod,
  throwingMethod,
} from './conventions.js';
import { olderResultSet } from './exact-counts.js';

const COMMON_COUNTS = {
  put: 2,
  putBatch: 1,
  delete: 1,
  deleteBatch: 1,
  startTransaction: 0,
  commit: 0,
  rollback: 0,
  enableSync: 1,
  setSyncRange: 2,
  closeResultSet: 1,
  removeDeviceData: 1,
};

/** The older face of a store. `askedLevel` is the `securityLevel` that it was opened with. */
export function olderStore(
  device: Device,
  store: object,
  askedLevel: unknown,
): Record<string, Method> {
  const one = { counts: [1] };
  const onOneDevice = { counts: [1, 2], translate: checkNamesDevice };
  const differences: Record<string, Difference> =
    Reflect.get(store, 'constructor') === DeviceKVStore
      ? {
          get: { counts: [2] },
          getEntries: onOneDevice,
          getResultSet: { ...onOneDevice, result: olderResultSet },
          getResultSize: onOneDevice,
        }
      : {
          get: one,
          getEntries: one,
          getResultSet: { ...one, result: olderResultSet },
          getResultSize: one,
          setSyncParam: one,
          getSecurityLevel: {
            counts: [0],
            result: (level) => (level === SecurityLevel.S1 ? askedLevel : level),
          },
        };
  for (const [name, count] of Object.entries(COMMON_COUNTS))
    differences[name] = { counts: [count] };

  const methods: Record<string, Method> = {
    on: throwingMethod(store, 'on'),
    off: throwingMethod(store, 'off'),
    sync(...args) {
      syncCall(device, () => {
        checkCount('sync', args, [2, 3]);
        if (args[1] instanceof Query)
          throw invalidArguments('Only distributedKVStore can sync by a query.');
      });
      return throwingMethod(store, 'sync')(...args);
    },
  };
  for (const [name, difference] of Object.entries(differences)) {
    methods[name] = rejectingMethod(device, store, name, difference);
  }
  return methods;
}

function checkNamesDevice(given: unknown[]): unknown[] {
  const [first] = given;
  if (given.length === 1 ? first instanceof Query : isString(first) && first !== '') return given;
  throw invalidArguments(
    'In distributedData, a DeviceKVStore reads by (networkId, prefix), (networkId, query) or (query).',
  );
}
