import type { Device } from '../../device/device.js';
import * as api from './api.js';
import { DeviceManager } from './device-manager.js';

/** The `distributedDeviceManager` namespace, bound to `device`. */
export function deviceManagerModule(device: Device): typeof api {
  return {
    ...api,
    createDeviceManager: (bundleName) => DeviceManager.create(device, bundleName),
    releaseDeviceManager: (manager) => DeviceManager.release(device, manager),
  };
}
