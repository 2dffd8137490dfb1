import { errorMessage } from '../base/errors.js';
import { type Eventually, runInto } from '../base/receiver.js';
import { AppEndedError } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import { deliverLater, PendingCall, type Runner } from './pending-call.js';
import { reportHint } from './platform-error.js';

type Work<T> = () => Eventually<T>;
type Completion = (error: unknown, result?: unknown) => void;

/** Runs a method that returns or throws at once, and reports the hint of what it throws. */
export function syncCall<T>(device: Device, work: () => T): T {
  const { process } = device;
  process.refuseIfDead();
  try {
    const result = work();
    process.refuseIfDead();
    return result;
  } catch (error) {
    reportHint(device, error);
    throw error;
  }
}

/**
 * Runs a method that has a callback form and a promise form; a function in last position selects
 * the first. `prepare` checks the other arguments, and what it throws is thrown in either form.
 * The work it returns starts at once, or as `runner` decides, so calls take effect in call order; what that throws is
 * the rejection, or the callback's error. The call completes in a later turn of the event loop.
 */
export function asyncCall<T>(
  device: Device,
  label: string,
  args: readonly unknown[],
  prepare: (args: readonly unknown[]) => Work<T>,
  runner: Runner = runInto,
): Promise<T> | undefined {
  const last = args[args.length - 1];
  const callback = typeof last === 'function' ? (last as Completion) : undefined;
  const work = syncCall(device, () => prepare(callback ? args.slice(0, -1) : args));
  if (!callback) return promiseCall(device, label, work, runner);
  const succeed = (result: T): void => callback(undefined, result);
  const fail = (error: unknown): void => callback(error, undefined);
  new PendingCall(device, label, 'callback', succeed, fail).run(work, runner);
  return undefined;
}

/** The promise form alone, for work whose arguments are already checked. */
export function promiseCall<T>(
  device: Device,
  label: string,
  work: Work<T>,
  runner: Runner = runInto,
): Promise<T> {
  return new Promise((resolve, reject) => {
    new PendingCall<T>(device, label, 'promise', resolve, reject).run(work, runner);
  });
}

/**
 * Calls an app's listener in a later turn. `settled()` waits for it, and for a promise that it
 * returns. If it throws, that becomes a hint and nothing else is affected.
 */
export function notifyListener(device: Device, event: string, call: () => unknown): void {
  const { process } = device;
  const end = device.begin(`${event} listener`);
  const onError = (error: unknown): void => {
    if (process.isDead || error instanceof AppEndedError) return end();
    const detail = (error instanceof Error && error.stack) || errorMessage(error);
    device.hints.report('listener-threw', `A ${event} listener threw: ${detail}`);
    end();
  };
  deliverLater(device, () => {
    if (process.isDead) return end();
    try {
      const outcome = call();
      if (outcome instanceof Promise) outcome.then(end, onError);
      else end();
    } catch (error) {
      onError(error);
    }
  });
}
