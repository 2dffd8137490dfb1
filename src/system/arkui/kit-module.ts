import type { Device } from '../../device/device.js';
import { AppStorageV2 } from './app-storage-v2.js';
import { passThrough } from './decorators.js';
import type * as api from './kit-api.js';

/** The members of `@kit.ArkUI` that are not modules of their own. */
export function arkUiKitModule(device: Device): typeof api {
  return { AppStorageV2: device.service(AppStorageV2), Type: () => passThrough };
}
