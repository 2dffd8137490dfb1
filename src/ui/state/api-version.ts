import type { Device } from '../../device/device.js';
import { API_VERSION } from '../../system/ability/app-info.js';
import { projectOf } from '../../system/app-project.js';

/** Some rules of state depend on the API version that the app was built for. */
export function targetsAtLeast(device: Device, version: number): boolean {
  return (projectOf(device)?.targetApi ?? API_VERSION) >= version;
}
