import type { Device } from '../../device/device.js';
import * as api from './api.js';
import { preferencesFunctions } from './functions.js';

/** The `preferences` namespace, bound to `device`. */
export function preferencesModule(device: Device): object {
  return { ...api, ...preferencesFunctions(() => device) };
}
