import type { Device } from '../../../device/device.js';
import * as api from './api.js';
import { managerFor } from './kv-manager.js';

/** The `distributedKVStore` namespace, bound to `device`. */
export function kvModule(device: Device): typeof api {
  return { ...api, createKVManager: (config) => managerFor(config, device) };
}
