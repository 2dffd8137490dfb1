import type { Device } from '../../../device/device.js';
import * as api from './api.js';
import { preferencesFunctions } from './functions.js';

/** The `preferences` namespace, bound to `device`. */
export function preferencesModule(device: Device): typeof api {
  // The functions take any arguments, so that they can refuse wrong ones as a device does.
  return { ...api, ...preferencesFunctions(() => device) } as typeof api;
}
