import { type Eventually, runInto } from '../base/receiver.js';
import { AppErrors } from '../device/app-errors.js';
import type { Device } from '../device/device.js';
import { type Call, deliverLater, PendingCall, type Runner } from './pending-call.js';
import { reportHint } from './platform-error.js';

type Work<T> = (call: Call) => Eventually<T>;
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
  new PendingCall<T>(device, label, {
    resolve: (result) => callback(undefined, result),
    reject: (error) => callback(error, undefined),
  }).run(work, runner);
  return undefined;
}

/** The promise form alone, for work whose arguments are already checked. */
export function promiseCall<T>(
  device: Device,
  label: string,
  work: Work<T>,
  runner: Runner = runInto,
): Promise<T> {
  const call = new PendingCall<T>(device, label);
  call.run(work, runner);
  return call.promise();
}

/**
 * Calls an app's listener in a later turn. `settled()` waits for it, and for a promise that it
 * returns. What it throws is an error of the app.
 */
export function notifyListener(device: Device, event: string, call: () => unknown): void {
  const errors = device.service(AppErrors);
  const end = device.begin(`${event} listener`);
  deliverLater(device, () => {
    const outcome = errors.guard(call);
    if (outcome instanceof Promise) outcome.then(end, end);
    else end();
  });
}
