// `@ohos.distributedHardware.deviceManager`, which `distributedDeviceManager` replaced.
import type { AsyncCallback } from '../../../platform/platform-error.js';
import type { OlderDeviceManager } from './older-device-manager.js';

export * from './older-types.js';
export type { OlderDeviceManager as DeviceManager };

export declare function createDeviceManager(
  bundleName: string,
  callback: AsyncCallback<OlderDeviceManager>,
): void;
