import { isRecord } from '../../../base/guards.js';
import { describeValue } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { KvService } from '../../kv/engine/kv-service.js';
import { ownerOf } from '../../../platform/context-owner.js';
import { abilityContextOf } from '../../../system/ability/context.js';
import { SECURITY_LEVELS } from '../../kv/api/enums.js';
import { managerFor } from '../../kv/api/kv-manager.js';
import { type Method, throwingWithoutCode } from '../forward.js';
import { SecurityLevel } from './api.js';
import {
  type Difference,
  invalidArguments,
  rejectingMethod,
  throwingMethod,
} from './conventions.js';
import { olderStore } from './store.js';

const storeIds = new WeakMap<object, unknown>();

/** `bound` is the device that the module was imported on. */
export function olderManager(bound: Device, config: unknown): Record<string, Method> {
  if (!isRecord(config) || !isRecord(config.userInfo)) {
    throw invalidArguments(
      'In distributedData, createKVManager() takes { bundleName, userInfo: {} }, not ' +
        `${describeValue(config)}.`,
    );
  }
  const { bundleName } = config;
  const context =
    isRecord(config.context) && 'stageMode' in config.context
      ? config.context
      : abilityContextOf(bound);
  const device = ownerOf(context)?.device ?? bound;
  const manager = throwingWithoutCode(
    () => managerFor({ bundleName, context }, device),
    'invalid bundleName!',
  );

  /** Today's stores have no label below S1. One that has a label already keeps it. */
  const lowestLevelOf = (storeId: unknown): number | undefined => {
    const { stores } = device.service(KvService).list(String(bundleName));
    const recorded = stores.find((store) => store.storeId === storeId && !store.rootDir);
    return SECURITY_LEVELS[(recorded?.securityLevel ?? 1) - 1];
  };

  const differences: Record<string, Difference> = {
    getKVStore: {
      counts: [2],
      translate([storeId, given]) {
        if (!isRecord(given)) return [storeId, given];
        const options = { ...given };
        delete options.rootDir;
        const level = levelIn(given);
        if (typeof level === 'number' && !SECURITY_LEVELS.includes(level))
          options.securityLevel = lowestLevelOf(storeId);
        return [storeId, options];
      },
      result(current, [storeId, options]) {
        const store = olderStore(device, current as object, levelIn(options));
        storeIds.set(store, storeId);
        return store;
      },
    },
    closeKVStore: {
      counts: [3],
      translate([appId, storeId, store]) {
        if (isRecord(store) && storeIds.get(store) === storeId) return [appId, storeId];
        throw invalidArguments(
          'In distributedData, closeKVStore() takes the store that getKVStore() gave for that ' +
            'storeId as its third argument.',
        );
      },
    },
    deleteKVStore: { counts: [2, 3], translate: (given) => given.slice(0, 2) },
    getAllKVStoreId: { counts: [1] },
  };
  const methods: Record<string, Method> = {
    on: throwingMethod(manager, 'on'),
    off: throwingMethod(manager, 'off'),
  };
  for (const [name, difference] of Object.entries(differences)) {
    methods[name] = rejectingMethod(device, manager, name, difference);
  }
  return methods;
}

function levelIn(options: unknown): unknown {
  return (isRecord(options) ? options.securityLevel : undefined) ?? SecurityLevel.NO_LEVEL;
}
