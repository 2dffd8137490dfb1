import type { Device } from '../../device/device.js';
import { platformError } from '../../platform/platform-error.js';
import { AppErrors } from '../../device/app-errors.js';

/** The platform's code for "capability not supported". */
export const NOT_SUPPORTED = 801;

const MAX_CALLS_IN_A_TURN = 200_000;
const MAX_FAILURES_WITHOUT_A_PAUSE = 5000;

/** Where an inert value comes from. */
export interface Skip {
  readonly device: Device;
  /** The call that was skipped first. */
  readonly origin: string;
  /** The name by which the value was last read. */
  readonly method: string;
}

/** Tells one device's app that its skipped calls have failed, and ends its loops over them. */
export class SkipFailures {
  #calls = 0;
  #failures = 0;

  constructor(private readonly device: Device) {}

  countCall({ origin }: Skip): void {
    if (this.#calls++ === 0) this.device.scheduler.setImmediate(() => (this.#calls = 0));
    if (this.#calls <= MAX_CALLS_IN_A_TURN) return;
    this.#calls = 0;
    throw new Error(
      `A loop waits for a real result from ${origin}, which was skipped. Supply it with registerStandIn.`,
    );
  }

  /** True once the app does nothing but try again. It is then left waiting. */
  get isRetrying(): boolean {
    return this.#failures > MAX_FAILURES_WITHOUT_A_PAUSE;
  }

  nextError({ origin }: Skip): Error {
    const { host, hints } = this.device;
    if (this.#failures++ === 0) void host.activity.idle().then(() => (this.#failures = 0));
    if (this.isRetrying) {
      hints.report(
        'failed-after-skip',
        `The app keeps trying ${origin} again, which is skipped, so it gets no more answers.`,
      );
    }
    const hint = `${origin} is not emulated, and was skipped.`;
    const error = platformError(NOT_SUPPORTED, hint, { id: 'call-skipped', hint });
    return this.device.service(AppErrors).excuse(origin, error);
  }

  /** Calls `handle` in a later turn, as a rejection does. */
  later(skip: Skip, handle: (error: Error) => unknown): Promise<unknown> {
    return new Promise((resolve) => {
      if (this.isRetrying) return;
      const { process } = this.device;
      const end = this.device.begin(`the failure of ${skip.origin}`);
      const error = this.nextError(skip);
      this.device.scheduler.setImmediate(() => {
        if (!process.isDead) resolve(Promise.resolve(error).then(handle));
        end();
      });
    });
  }
}
