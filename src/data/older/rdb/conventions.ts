import { errorCode } from '../../../base/errors.js';
import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { forward, type Method, splitCallback } from '../forward.js';

/** Only a wrong argument is thrown. Every other failure says no more than "async error.". */
export function callAsOlder(
  device: Device,
  method: Method,
  args: readonly unknown[],
  result?: (value: unknown) => unknown,
): unknown {
  try {
    return forward(method, args, { result, failure: asyncError });
  } catch (error) {
    if (errorCode(error) === '401') throw error;
    return asyncCall(device, 'a failed call', splitCallback(args)[1], () => () => {
      throw asyncError(error);
    });
  }
}

/** A plain object, as on a device. The hint and the stack are not enumerable. */
function asyncError(error: unknown): unknown {
  if (!isRecord(error) || error.code === undefined) return error;
  const hidden = { hint: { value: error.hint }, stack: { value: error.stack, writable: true } };
  return Object.defineProperties({ message: 'async error.' }, hidden);
}
