import { toError } from '../base/errors.js';
import { Signal } from '../base/signal.js';
import { AppEndedError, type AppProcess } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';

/** A device survives a rejection, and not an exception. */
export type ErrorKind = 'exception' | 'rejection';

/** The errors of the apps on all devices of one emulator. */
export class HostErrors {
  /** Fires for every error, for those who show it. */
  readonly thrown = new Signal<{ device: Device; error: unknown; kind: ErrorKind }>();
  /** What each action under way has caught. */
  readonly actions = new Set<unknown[]>();
}

/** Fires when all that followed from a user's action on some device of an emulator has happened. */
export const actionEnded = new Signal<Host>();

/** What the app's own code threw, on one device, when the emulator called it. */
export class AppErrors {
  #lastSkip: { readonly call: string } | undefined;

  readonly #process: AppProcess;

  constructor(private readonly device: Device) {
    this.#process = device.process;
  }

  noteSkipped(call: string): void {
    this.#lastSkip = { call };
  }

  get lastSkipped(): string | undefined {
    return this.#lastSkip?.call;
  }

  /** Fails the actions under way. With none, the error is an unhandled rejection. */
  report(error: unknown, kind: ErrorKind = 'exception'): void {
    if (this.#process.isDead || error instanceof AppEndedError) return;
    // JSON.parse quotes too little of such a text to name the call.
    if (isEngineError(error) && error.message.includes('[skipped:')) {
      const hint = `The app used the result of a skipped call as real data. The last call skipped was ${this.lastSkipped}. Supply it with registerStandIn or device.standIn.`;
      Object.assign(error, { hint });
      this.device.hints.report('failed-after-skip', hint);
    }
    const { thrown, actions } = this.device.host.service(HostErrors);
    thrown.emit({ device: this.device, error, kind });
    for (const caught of actions) caught.push(error);
    if (actions.size === 0) void Promise.reject(toError(error));
  }

  /** Calls app code, and reports what it throws or, without waiting, rejects with. */
  guard<T>(call: () => T): T | undefined {
    if (this.#process.isDead) return undefined;
    const skipBefore = this.#lastSkip;
    // A device would go on, and the fault is likely to be ours: the call gave nothing to work with.
    const rejected = (error: unknown): void => {
      const skip = this.#lastSkip;
      if (!skip || skip === skipBefore || !isEngineError(error))
        return this.report(error, 'rejection');
      this.device.hints.report(
        'failed-after-skip',
        `After ${skip.call} was skipped, the app's async code failed. The app goes on. ${error.stack}`,
      );
    };
    try {
      const result = call();
      if (result instanceof Promise) result.catch(rejected);
      return result;
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }
}

function isEngineError(error: unknown): error is Error {
  return (error instanceof TypeError || error instanceof SyntaxError) && !('hint' in error);
}

/** Does `work`, and then rejects with the first error that an app threw meanwhile. */
export async function catchingAppErrors<T>(host: Host, work: () => Promise<T>): Promise<T> {
  const { actions } = host.service(HostErrors);
  const caught: unknown[] = [];
  actions.add(caught);
  try {
    const result = await work();
    if (caught.length > 0) throw caught[0];
    return result;
  } finally {
    actions.delete(caught);
  }
}

/** Does what a user does, waits for all that follows, and rejects with what the app threw. */
export async function userAction(device: Device, label: string, act: () => unknown): Promise<void> {
  const { host } = device;
  host.simulation?.beginAction();
  const idle = await catchingAppErrors(host, async () => {
    await act();
    return host.activity.idle({ stallMs: 10_000, totalMs: 120_000 });
  });
  if (!idle) {
    const pending = host.activity.describe().join('\n  ');
    throw new Error(`The emulator did not settle after ${label}. Still pending:\n  ${pending}`);
  }
  actionEnded.emit(host);
}
