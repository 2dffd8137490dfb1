import { defaultDevice } from '../../device/default-device.js';
import { DeviceManager } from './device-manager.js';

export type { DeviceManager };
export {
  type BindTargetResult,
  type DeviceBasicInfo,
  type DeviceNameChangeResult,
  DeviceStateChange,
  type DeviceStateChangeResult,
  type DiscoveryFailureResult,
  type DiscoverySuccessResult,
  type ServiceDieData,
} from './types.js';

/** Makes a device manager. It needs no permission, though its methods do. */
export function createDeviceManager(bundleName: string): DeviceManager {
  return DeviceManager.create(defaultDevice(), bundleName);
}

/** Ends a manager's discovery and removes its listeners. Its methods fail from then on. */
export function releaseDeviceManager(deviceManager: DeviceManager): void {
  DeviceManager.release(defaultDevice(), deviceManager);
}
