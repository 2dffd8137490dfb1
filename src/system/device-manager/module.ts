import { DeviceManager } from './device-manager.js';
import { perDevice } from '../../platform/platform-module.js';

export type { DeviceManager };
export { DeviceStateChange } from './types.js';
export type * from './types.js';

export default perDevice((device) => ({
  /** It needs no permission, though its methods do. */
  createDeviceManager: (bundleName: string) => DeviceManager.create(device, bundleName),
  releaseDeviceManager: (manager: DeviceManager) => DeviceManager.release(device, manager),
}));
