import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { nameReplacement } from '../forward.js';
import * as api from './api.js';
import { checkCount } from './conventions.js';
import { olderQueryClass } from './exact-counts.js';
import { olderManager } from './manager.js';

/** `@ohos.data.distributedData`, bound to `device`. */
export function distributedDataModule(device: Device): typeof api {
  const createKVManager = (...args: unknown[]): unknown =>
    asyncCall(device, 'createKVManager', args, (given) => () => {
      nameReplacement(
        device,
        '@ohos.data.distributedData',
        "distributedKVStore from '@kit.ArkData'",
      );
      checkCount('createKVManager', given, [1]);
      return olderManager(device, given[0]);
    });
  return { ...api, createKVManager, Query: olderQueryClass() } as typeof api;
}
