// This module's errors have no code, and its asynchronous methods reject where today's throw.
import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { platformError } from '../../../platform/platform-error.js';
import {
  forward,
  type Method,
  methodOf,
  splitCallback,
  throwingWithoutCode,
  withoutCode,
} from '../forward.js';

export const INVALID = 'invalid arguments!';

export function invalidArguments(hint: string): Error {
  return platformError(undefined, INVALID, { id: 'bad-argument', hint });
}

export function checkCount(
  name: string,
  given: readonly unknown[],
  counts: readonly number[],
): void {
  if (counts.includes(given.length)) return;
  throw invalidArguments(
    `In distributedData, the number of arguments of ${name}() must be ${counts.join(' or ')}, ` +
      `and is ${given.length}. An \`undefined\` counts too.`,
  );
}

/** How an older method differs from the current one of the same name. */
export interface Difference {
  /** The numbers of arguments that it takes, without the callback. */
  readonly counts: readonly number[];
  /** Checks the arguments further, and gives those of the current method. */
  readonly translate?: (given: unknown[]) => unknown[];
  readonly result?: (value: unknown, given: unknown[]) => unknown;
}

export function rejectingMethod(
  device: Device,
  current: object,
  name: string,
  difference: Difference,
): Method {
  const { counts, translate = (given) => given, result = (value) => value } = difference;
  const failed = `kvStore->${name.charAt(0).toUpperCase()}${name.slice(1)}() failed!`;
  return (...args) => {
    const [given, callback] = splitCallback(args);
    try {
      checkCount(name, given, counts);
      return forward(methodOf(current, name), [...translate(given), ...callback], {
        result: (value) => result(value, given),
        failure: (error) => withoutCode(error, failed),
      });
    } catch (error) {
      return asyncCall(device, name, callback, () => () => {
        throw withoutCode(error, INVALID);
      });
    }
  };
}

export function throwingMethod(current: object, name: string): Method {
  return (...args) => throwingWithoutCode(() => methodOf(current, name)(...args), INVALID);
}
