import { callerPlace } from '../base/call-site.js';
import type { Scheduler, Timer } from '../base/time.js';
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';
import { AppErrors } from '../device/app-errors.js';

/** So many timers of 0 ms, each set by the one before, take no time. Later ones take 1 ms. */
const INSTANT_IN_A_ROW = 100;
/** While the user waits for the apps' timers, a row of this length counts as endless. */
const ENDLESS = 10_000;

interface Passage {
  /** On the steady clock. */
  readonly until: number;
  /** How many more timers the apps may set for before then. */
  allowance: number;
}

/** The stretches of time that the user is waiting out, with `advance` or `waitFor`. */
export class Passages {
  readonly current = new Set<Passage>();

  constructor(private readonly host: Host) {}

  /** Once the apps have set `maxTimers` timers, their next ones wait for the end, as if asleep. */
  async during(ms: number, wait: () => Promise<void>, maxTimers = Infinity): Promise<void> {
    const passage = { until: this.host.scheduler.steadyClock() + ms, allowance: maxTimers };
    this.current.add(passage);
    await wait().finally(() => this.current.delete(passage));
  }
}

/** The timers of one thread of an app, in simulated time. Nothing waits for them. */
export class SimulatedTimers {
  /** A lane of its own, since the order of a timer and a reply is open. */
  readonly #lane: Scheduler;
  /** When a timer last fired, and its place in a row of timers of 0 ms. */
  #latest = { at: -Infinity, place: 0 };

  constructor(private readonly device: Device) {
    this.#lane = device.scheduler.lane();
  }

  /** Returns the function that cancels it. */
  set(action: () => unknown, delay: number, repeats: boolean): () => void {
    let timer: Timer | undefined;
    const arm = (): void => {
      const follows = this.#lane.steadyClock() - this.#latest.at < 1;
      const place = delay >= 1 ? 0 : 1 + (follows ? this.#latest.place : 0);
      const fire = (): void => {
        this.#latest = { at: this.#lane.steadyClock(), place };
        if (repeats) arm();
        this.device.service(AppErrors).guard(action);
      };
      const wait = this.#waitFor(delay >= 1 ? Math.floor(delay) : 0, place);
      timer = wait === undefined ? undefined : this.#lane.setTimeout(fire, wait).unref();
    };
    arm();
    return () => timer?.close();
  }

  /** Undefined for a timer that must not fire. */
  #waitFor(delay: number, place: number): number | undefined {
    const { host } = this.device;
    const [passage] = host.service(Passages).current;
    if (passage && passage.allowance-- <= 0) {
      return Math.max(delay, 1, passage.until - this.#lane.steadyClock());
    }
    if (place <= INSTANT_IN_A_ROW) return delay;
    // It may be polling for the emulator's work, which needs time to pass.
    if (!passage || host.activity.isBusy) return 1;
    if (place < ENDLESS) return 0;
    const where = callerPlace();
    const message =
      `${where ? `${where}: ` : ''}a timer on ${this.device.name} has set itself again at 0 ms ` +
      `${ENDLESS} times in a row, so simulated time cannot pass. It was stopped. Give it a delay.`;
    this.device.service(AppErrors).report(new Error(message));
    return undefined;
  }
}
