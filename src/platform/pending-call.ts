import type { Work } from '../base/activity.js';
import type { Receiver } from '../base/future.js';
import { setImmediate } from '../base/time.js';
import type { Device } from '../device/device.js';
import { reportHint } from './platform-error.js';

/** The calls in promise form that the next turn will complete, while more may join them. */
let gathering: PendingCall<never>[] | undefined;

/** Runs app code in a later turn, after everything that was handed over before it. */
export function deliverLater(deliver: () => void): void {
  gathering = undefined;
  setImmediate(deliver);
}

/** An app's call, from its start until the app has been told how it ended, in a later turn. */
export class PendingCall<T> implements Receiver<T> {
  readonly #work: Work;
  #failed = false;
  #outcome: unknown;

  constructor(
    private readonly device: Device,
    label: string,
    private readonly form: 'promise' | 'callback',
    private readonly succeed: (result: T) => void,
    private readonly fail: (error: unknown) => void,
  ) {
    this.#work = device.host.activity.start(device.name, label);
  }

  resolve(result: T): void {
    this.#outcome = result;
    this.#schedule();
  }

  reject(error: unknown): void {
    reportHint(this.device, error);
    this.#failed = true;
    this.#outcome = error;
    this.#schedule();
  }

  #schedule(): void {
    if (this.form === 'callback') return deliverLater(() => this.#complete());
    // Settling a promise runs no app code, so any number can share a turn and keep their order.
    if (gathering) gathering.push(this);
    else setImmediate(PendingCall.#completeAll, (gathering = [this]));
  }

  static readonly #completeAll = (calls: PendingCall<never>[]): void => {
    if (gathering === calls) gathering = undefined;
    for (const call of calls) call.#complete();
  };

  #complete(): void {
    try {
      if (this.#failed) this.fail(this.#outcome);
      else this.succeed(this.#outcome as T);
    } finally {
      this.#work.end();
    }
  }
}
