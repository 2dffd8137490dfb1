import { clearTimeout, type Scheduler } from '../../base/time.js';

/** How long a pull may go without a page before the next one stops waiting for it. */
const PATIENCE_MS = 500;

/**
 * Lets a store's automatic pulls go one at a time. Most peers hold the same records, so the
 * first pull usually leaves the others nothing to fetch.
 */
export class PullGate {
  #last: Promise<void> = Promise.resolve();

  constructor(private readonly scheduler: Scheduler) {}

  /** `pull` calls `progressed` for each page. */
  async run<T>(pull: (progressed: () => void) => Promise<T>): Promise<T> {
    const previous = this.#last;
    let letNextIn = (): void => undefined;
    this.#last = new Promise((resolve) => (letNextIn = resolve));
    await previous;
    const patience = this.scheduler.setTimeout(letNextIn, PATIENCE_MS).unref();
    try {
      return await pull(() => patience.refresh());
    } finally {
      clearTimeout(patience);
      letNextIn();
    }
  }
}
