import type { Device } from '../../device/device.js';
import { type AsyncMethod, codeZeroMethod } from '../../platform/async-method.js';

/** A window call that succeeds with `result`. */
export function windowCall<Args extends unknown[], T>(
  device: Device,
  result: T,
): AsyncMethod<Args, T> {
  return codeZeroMethod<Args, T>(device, 'a call to the window', () => result);
}
