import type { Device } from '../../../device/device.js';
import { FileChanges } from '../engine/file-changes.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import { type ErrorStyle, toAppError } from './errors.js';

/** Checks a call's arguments and returns its work. */
export type Prepare<T> = (args: readonly unknown[]) => () => T;

export const CLASSIC: ErrorStyle = { code: 'string' };
export const MODERN: ErrorStyle = { code: 'number', modern: true };

/** Gives what `work` throws the device's code. For members that belong to no device. */
export function translating<T>(style: ErrorStyle, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw toAppError(error, style);
  }
}

/** A getter, or a method that has no asynchronous form. */
export function direct<T>(device: Device, work: () => T, style = CLASSIC): T {
  return syncCall(device, () => translating(style, work));
}

/** The Sync form of a method. Whatever its arguments throw, a failure of its work has a number. */
export function now<T>(
  device: Device,
  args: readonly unknown[],
  prepare: Prepare<T>,
  style = CLASSIC,
): T {
  refuseInert(device, args);
  const work = direct(device, () => prepare(args), style);
  return direct(device, work, { ...style, code: 'number' });
}

/** The callback and promise forms of a method. */
export function later<T>(
  device: Device,
  label: string,
  args: readonly unknown[],
  prepare: Prepare<T | Promise<T>>,
  style = CLASSIC,
): Promise<T> {
  refuseInert(device, args);
  const workStyle: ErrorStyle = { ...style, code: 'number' };
  const result = asyncCall<T>(device, label, args, (rest) => {
    const work = translating(style, () => prepare(rest));
    return () => {
      const outcome = translating(workStyle, () => device.service(FileChanges).after(work));
      if (!(outcome instanceof Promise)) return outcome;
      return outcome.catch((error: unknown) => {
        throw toAppError(error, workStyle);
      });
    };
  });
  // The overloads with a callback declare no result.
  return result as Promise<T>;
}
