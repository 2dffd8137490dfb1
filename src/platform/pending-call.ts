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
  calls: PendingCall<unknown>[] | undefined;
}

interface Deferred<T> extends Receiver<T> {
  readonly promise: Promise<T>;
}

function deferred<T>(): Deferred<T> {
  let resolve!: Receiver<T>['resolve'];
  let reject!: Receiver<T>['reject'];
  const promise = new Promise<T>((succeed, fail) => ((resolve = succeed), (reject = fail)));
  return { promise, resolve, reject };
}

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
  readonly #hasCallback: boolean;
  /** The call that this one follows, or those that follow this one; see `follow`. */
  #leader: Promise<T> | undefined;
  #followers: Deferred<T> | undefined;

  /** Without `app`, which is how its callback is told, the call is in promise form. */
  constructor(
    private readonly device: Device,
    private readonly label: string,
    private app?: Receiver<T>,
  ) {
    this.#hasCallback = app !== undefined;
    this.#process = device.process;
    this.#work = device.host.activity.start(device.name, label, device.process);
  }

  /** Most calls end before they return, with the app's line on the stack. The others note it. */
  run(work: (call: Call) => Eventually<T>, runner: Runner): void {
    if (this.#process.isDead) return this.#work.end();
    runner(this, work);
    if (this.#state === 'pending') this.ownSite();
  }

  /** To be asked for once, after `run`. */
  promise(): Promise<T> {
    if (this.#leader) return this.#leader.then();
    const own = deferred<T>();
    this.app = own;
    return own.promise;
  }

  /**
   * In a long burst, a call with no site of its own has nothing that the one before lacks. It then
   * keeps only a promise, since thousands of pending calls would mostly feed the garbage collector.
   */
  follow(earlier: Receiver<T>): boolean {
    if (!(earlier instanceof PendingCall) || !this.#isPlain || !earlier.#isPlain) return false;
    if (earlier.label !== this.label || earlier.#process !== this.#process) return false;
    this.#leader = ((earlier as PendingCall<T>).#followers ??= deferred()).promise;
    this.#work.end();
    return true;
  }

  get #isPlain(): boolean {
    return this.#sampled && !this.#hasCallback;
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
    if (this.#hasCallback) {
      // Without app code the callback is a test's own, and what it throws reaches the test runner.
      const errors = this.#process.hasCode ? device.service(AppErrors) : undefined;
      return deliverLater(device, () => this.#complete(errors));
    }
    // Settling a promise runs no app code, so any number can share a turn and keep their order.
    const gathering = device.kept(Gathering);
    if (gathering.calls) gathering.calls.push(this);
    else {
      const calls: Gathering['calls'] = (gathering.calls = [this]);
      device.scheduler.setImmediate(() => {
        if (gathering.calls === calls) gathering.calls = undefined;
        if (device.process.hasCode && !device.stopped) device.service(AppErrors).enter();
        for (const call of calls) call.#complete();
      });
    }
    // The followers' promises settle a moment later, and no later call may overtake them.
    if (this.#followers) gathering.calls = undefined;
  }

  #complete(errors?: AppErrors): void {
    try {
      if (this.#process.isDead) return;
      if (errors) errors.guard(() => this.#tell(this.app));
      else this.#tell(this.app);
      this.#tell(this.#followers);
    } finally {
      // A noted call site keeps this call alive, which must not keep its result from being collected.
      this.#outcome = this.app = this.#followers = undefined;
      this.#work.end();
    }
  }

  #tell(receiver: Receiver<T> | undefined): void {
    return this.#state === 'failed'
      ? receiver?.reject(this.#outcome)
      : receiver?.resolve(this.#outcome as T);
  }
}
