import type { Device } from '../../device/device.js';
import { type AsyncMethod, asyncMethod } from '../../platform/async-method.js';

/**
 * A window call that succeeds with `result`. Unlike the data modules, these give a callback
 * `{ code: 0 }` for an error, and every new project reads `err.code` without a guard.
 */
export function windowCall<Args extends unknown[], T>(
  device: Device,
  result: T,
): AsyncMethod<Args, T> {
  const call = asyncMethod(device, 'a call to the window', () => result);
  const method = (...args: unknown[]): Promise<T> | void => {
    const callback = args.at(-1);
    if (typeof callback !== 'function') return call();
    call(() => void Reflect.apply(callback, undefined, [{ code: 0 }, result]));
  };
  return method as AsyncMethod<Args, T>;
}
