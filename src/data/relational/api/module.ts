import type { Device } from '../../../device/device.js';
import { syncCall } from '../../../platform/calls.js';
import * as api from './api.js';

/** The `relationalStore` namespace. `device` reports the hint when a context names no device. */
export function relationalStoreModule(device: Device): typeof api {
  const reporting = <F extends (...args: never[]) => unknown>(call: F): F =>
    ((...args) => syncCall(device, () => call(...args))) as F;
  return {
    ...api,
    getRdbStore: reporting(api.getRdbStore),
    getRdbStoreSync: reporting(api.getRdbStoreSync),
    deleteRdbStore: reporting(api.deleteRdbStore),
  };
}
