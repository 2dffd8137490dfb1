import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { syncCall } from '../../platform/calls.js';
import { StillArriving, toPlatformError } from './file-error.js';

/** Takes an app's arguments unchecked, and fails as Node.js does. */
export type Operation = (...args: unknown[]) => unknown;

/** For each operation `name`, the methods `name` and `nameSync`. */
export function inEveryForm(
  device: Device,
  module: string,
  operations: Record<string, Operation>,
): object {
  const methods: Record<string, unknown> = {};
  for (const [name, operation] of Object.entries(operations)) {
    const call = `${module}.${name}`;
    const patiently: Operation = (...args) => {
      try {
        return operation(...args);
      } catch (error) {
        if (error instanceof StillArriving) return error.ended.then(() => patiently(...args));
        throw toPlatformError(error, call, args);
      }
    };
    methods[name] = asyncMethod(device, call, patiently);
    methods[`${name}Sync`] = inSyncForm(device, call, operation);
  }
  return methods;
}

export function inSyncForm(device: Device, call: string, operation: Operation): Operation {
  return (...args) =>
    syncCall(device, () => {
      try {
        return operation(...args);
      } catch (error) {
        throw toPlatformError(error, call, args);
      }
    });
}
