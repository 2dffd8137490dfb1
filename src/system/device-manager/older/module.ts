import type { AsyncCallback } from '../../../platform/platform-error.js';
import { asyncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { checkText } from '../errors.js';
import { OLDER_SPECIFIER, OlderDeviceManager } from './older-device-manager.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './older-types.js';
export type { OlderDeviceManager as DeviceManager };

export default perDevice((device) => {
  const call = 'createDeviceManager';
  return {
    createDeviceManager: (bundleName: string, callback: AsyncCallback<OlderDeviceManager>): void =>
      void asyncCall(device, call, [callback], () => {
        checkText(call, 'a bundle name', bundleName);
        if (typeof callback !== 'function') throw parameterError(call, 'a callback', callback);
        device.hints.report(
          'deprecated-module',
          `${OLDER_SPECIFIER} is deprecated, and a current device allows it to system apps only. ` +
            "Use distributedDeviceManager from '@kit.DistributedServiceKit' in its place.",
        );
        return () => new OlderDeviceManager(device);
      }),
  };
});
