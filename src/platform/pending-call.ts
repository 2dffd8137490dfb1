import type { Work } from '../base/activity.js';
import type { CallSite } from '../base/call-site.js';
import type { Eventually, Receiver } from '../base/receiver.js';
import { AppErrors } from '../device/app-errors.js';
import type { AppProcess } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import { CallSites } from './call-sites.js';
import { locate } from './error-report.js';
import { reportHint } from './platform-error.js';

/** The calls in promise form that a device's next turn will complete, while more may join them. */
class Gathering {
  calls: PendingCall<never>[] | undefined;
}

const ignore = (): void => undefined;

export interface Call {
  /** Where the app made it. Undefined for some calls of a long burst. */
  ownSite(): CallSite | undefined;
}

/** Starts a call's work, at once or in its turn, and hands the call the outcome. */
export type Runner = <T>(call: Receiver<T> & Call, work: (call: Call) => Eventually<T>) => void;

/** Runs app code in a later turn, after everything that was handed over before it. */
export function deliverLater(device: Device, deliver: () => void): void {
  device.kept(Gathering).calls = undefined;
  device.scheduler.setImmediate(deliver);
}

/** An app's call, from its start until the app has been told how it ended, in a later turn. */
export class PendingCall<T> implements Receiver<T> {
  readonly #process: AppProcess;
  readonly #work: Work;
  #state: 'pending' | 'succeeded' | 'failed' = 'pending';
  #site: CallSite | undefined;
  #sampled = false;
  #outcome: unknown;

  constructor(
    private readonly device: Device,
    private readonly label: string,
    private readonly form: 'promise' | 'callback',
    private succeed: (result: T) => void,
    private fail: (error: unknown) => void,
  ) {
    this.#process = device.process;
    this.#work = device.host.activity.start(device.name, label, device.process);
  }

  /** Most calls end before they return, with the app's line on the stack. The others note it. */
  run(work: (call: Call) => Eventually<T>, runner: Runner): void {
    if (this.#process.isDead) return this.#work.end();
    runner(this, work);
    if (this.#state === 'pending') this.ownSite();
  }

  ownSite(): CallSite | undefined {
    if (!this.#site) {
      const sites = this.device.service(CallSites).of(this.label);
      this.#sampled = !sites.capture();
      this.#site = sites.latest;
    }
    return this.#sampled ? undefined : this.#site;
  }

  resolve(result: T): void {
    this.#state = 'succeeded';
    this.#outcome = result;
    this.#schedule();
  }

  reject(error: unknown): void {
    if (this.#site && error instanceof Error && 'hint' in error) {
      locate(error, this.#site, this.#sampled);
    }
    if (!this.#process.isDead) reportHint(this.device, error);
    this.#state = 'failed';
    this.#outcome = error;
    this.#schedule();
  }

  #schedule(): void {
    const { device } = this;
    if (this.form === 'callback') {
      // Without app code the callback is a test's own, and what it throws reaches the test runner.
      const errors = this.#process.hasCode ? device.service(AppErrors) : undefined;
      return deliverLater(device, () => this.#complete(errors));
    }
    // Settling a promise runs no app code, so any number can share a turn and keep their order.
    const gathering = device.kept(Gathering);
    if (gathering.calls) return void gathering.calls.push(this);
    const calls: PendingCall<never>[] = (gathering.calls = [this]);
    device.scheduler.setImmediate(() => {
      if (gathering.calls === calls) gathering.calls = undefined;
      if (device.process.hasCode && !device.stopped) device.service(AppErrors).enter();
      for (const call of calls) call.#complete();
    });
  }

  #complete(errors?: AppErrors): void {
    try {
      if (this.#process.isDead) return;
      const tell = this.#state === 'failed' ? this.fail : this.succeed;
      if (errors) errors.guard(() => tell(this.#outcome as T));
      else tell(this.#outcome as T);
    } finally {
      // A noted call site keeps this call alive, which must not keep its result from being collected.
      this.#outcome = undefined;
      this.succeed = this.fail = ignore;
      this.#work.end();
    }
  }
}
