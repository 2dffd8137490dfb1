import type { Device } from '../../../device/device.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import { Failure, wrongCount } from './errors.js';

/** One method, apart from the form (callback, promise or Sync) in which it is called. */
export interface Operation<T> {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Checks the arguments and returns the work. The work reports trouble by throwing `Failure`. */
  prepare(args: readonly unknown[]): () => T;
}

/** The callback form or the promise form. */
export function runAsync<T>(
  device: Device,
  operation: Operation<T>,
  args: readonly unknown[],
): Promise<T> | undefined {
  refuseInert(device, args);
  return asyncCall(device, `preferences ${operation.name}`, args, (rest) => {
    const work = prepare(operation, rest);
    return () => {
      try {
        return work();
      } catch (error) {
        throw error instanceof Failure ? error.forApp() : error;
      }
    };
  });
}

/** The Sync form. On a device it throws only for its arguments; failed work returns `undefined`. */
export function runSync<T>(
  device: Device,
  operation: Operation<T>,
  args: readonly unknown[],
): T | undefined {
  refuseInert(device, args);
  // A device drops a trailing function here too, and never calls it.
  const rest = typeof args.at(-1) === 'function' ? args.slice(0, -1) : args;
  const work = syncCall(device, () => prepare(operation, rest));
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { hint } = error.explanation;
    device.hints.reportInCall(
      'preferences-failure-hidden',
      `${hint} As on a device, ${operation.name}Sync returns undefined instead of throwing.`,
    );
    return undefined;
  }
}

function prepare<T>(operation: Operation<T>, args: readonly unknown[]): () => T {
  const { name, parameters } = operation;
  const count = parameters.length;
  if (args.length !== count) {
    throw wrongCount(`${count} or ${count + 1}`, `${name}(${parameters.join(', ')})`, args);
  }
  return operation.prepare(args);
}
