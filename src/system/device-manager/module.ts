import type { Device } from '../../device/device.js';
import { adviseIfSyncIsUndeclared } from '../access-control/declared.js';
import * as api from './api.js';
import { DeviceManager } from './device-manager.js';

/** The `distributedDeviceManager` namespace, bound to `device`. */
export function deviceManagerModule(device: Device): typeof api {
  return {
    ...api,
    createDeviceManager: (bundleName) => {
      adviseIfSyncIsUndeclared(device);
      return DeviceManager.create(device, bundleName);
    },
    releaseDeviceManager: (manager) => DeviceManager.release(device, manager),
  };
}
