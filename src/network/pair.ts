import { clearTimeout, type Scheduler, type Timer } from '../base/time.js';
import { Route } from './route.js';
import { backOff } from './timing.js';

const FIRST_RETRY_MS = 10;
const LONGEST_RETRY_MS = 1000;

/** What the network keeps about two devices, of which at least one is its own. */
export class Pair {
  readonly route: Route;
  #openedAt: number | undefined;
  #failures = 0;
  #retry: Timer | undefined;

  constructor(
    seed: number,
    private readonly scheduler: Scheduler,
  ) {
    this.route = new Route(seed);
  }

  /**
   * Whether to open a link now. After one has been lost the answer is no, and `retry` is called
   * when the back-off is over.
   */
  mayOpen(retry: () => void): boolean {
    if (this.#retry) return false;
    if (this.#openedAt === undefined) {
      this.#openedAt = this.scheduler.steadyClock();
      return true;
    }
    const hadLasted = this.scheduler.steadyClock() - this.#openedAt > LONGEST_RETRY_MS;
    this.#failures = hadLasted ? 1 : this.#failures + 1;
    const reopen = (): void => {
      this.#retry = this.#openedAt = undefined;
      retry();
    };
    const wait = backOff(this.#failures, FIRST_RETRY_MS, LONGEST_RETRY_MS);
    this.#retry = this.scheduler.setTimeout(reopen, wait).unref();
    return false;
  }

  /** The two are meant to be apart, so their next link need not wait. */
  reset(): void {
    clearTimeout(this.#retry);
    this.#retry = this.#openedAt = undefined;
    this.#failures = 0;
  }
}
