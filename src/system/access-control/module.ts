import type { Device } from '../../device/device.js';
import * as api from './api.js';
import { AtManager } from './at-manager.js';

/** The `abilityAccessCtrl` namespace, bound to `device`. */
export function accessControlModule(device: Device): typeof api {
  return { ...api, createAtManager: () => new AtManager(device) };
}
