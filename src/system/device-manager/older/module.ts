import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { checkText } from '../errors.js';
import * as api from './api.js';
import { OLDER_SPECIFIER, OlderDeviceManager } from './older-device-manager.js';

export function olderDeviceManagerModule(device: Device): typeof api {
  const call = 'createDeviceManager';
  return {
    ...api,
    createDeviceManager: (bundleName, callback) =>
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
}
