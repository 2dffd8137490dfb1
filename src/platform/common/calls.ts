import { errorMessage } from '../../base/errors.js';
import { setImmediate } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { reportHint } from './platform-error.js';

type Work<T> = () => T | Promise<T>;
type Completion = (error: unknown, result?: unknown) => void;

/** Runs a method that returns or throws at once, and reports the hint of what it throws. */
export function syncCall<T>(device: Device, work: () => T): T {
  try {
    return work();
  } catch (error) {
    reportHint(device, error);
    throw error;
  }
}

/**
 * Runs a method that has a callback form and a promise form; a function in last position selects
 * the first. `prepare` checks the other arguments, and what it throws is thrown in either form.
 * The work it returns starts at once, so calls take effect in call order; what that throws is
 * the rejection, or the callback's error. The call completes in a later turn of the event loop.
 */
export function asyncCall<T>(
  device: Device,
  label: string,
  args: readonly unknown[],
  prepare: (args: readonly unknown[]) => Work<T>,
): Promise<T> | undefined {
  const last = args[args.length - 1];
  if (typeof last === 'function') {
    const work = syncCall(device, () => prepare(args.slice(0, -1)));
    const callback = last as Completion;
    start(
      device,
      label,
      work,
      (result) => callback(undefined, result),
      (error) => callback(error, undefined),
    );
    return undefined;
  }
  return promiseCall(
    device,
    label,
    syncCall(device, () => prepare(args)),
  );
}

/** The promise form alone, for work whose arguments are already checked. */
export function promiseCall<T>(device: Device, label: string, work: Work<T>): Promise<T> {
  return new Promise((resolve, reject) => start(device, label, work, resolve, reject));
}

function start<T>(
  device: Device,
  label: string,
  work: Work<T>,
  succeed: (result: T) => void,
  fail: (error: unknown) => void,
): void {
  const end = device.begin(label);
  const onResult = (result: T): void => void setImmediate(complete, succeed, result, end);
  const onError = (error: unknown): void => {
    reportHint(device, error);
    setImmediate(complete, fail, error, end);
  };
  try {
    const outcome = work();
    if (outcome instanceof Promise) outcome.then(onResult, onError);
    else onResult(outcome);
  } catch (error) {
    onError(error);
  }
}

function complete<T>(deliver: (outcome: T) => void, outcome: T, end: () => void): void {
  try {
    deliver(outcome);
  } finally {
    end();
  }
}

/**
 * Calls an app's listener in a later turn. `settled()` waits for it, and for a promise that it
 * returns. If it throws, that becomes a hint and nothing else is affected.
 */
export function notifyListener(device: Device, event: string, call: () => unknown): void {
  const end = device.begin(`${event} listener`);
  const onError = (error: unknown): void => {
    const detail = (error instanceof Error && error.stack) || errorMessage(error);
    device.hints.warnLater('listener-threw', `A ${event} listener threw: ${detail}`);
    end();
  };
  setImmediate(() => {
    try {
      const outcome = call();
      if (outcome instanceof Promise) outcome.then(end, onError);
      else end();
    } catch (error) {
      onError(error);
    }
  });
}
