import { Signal } from './signal.js';
import { clearTimeout, realScheduler, type Scheduler, type Timer } from './time.js';

export interface IdleLimits {
  /** Give up when no work at all has finished for this long. */
  readonly stallMs: number;
  readonly totalMs: number;
}

/** A timer that is this late has met a pause, as in a debugger, which counts against no limit. */
const PAUSED_MS = 1000;

/** One piece of pending work. A link in a ring, which costs far less to join than a `Set`. */
export class Work {
  previous: Work = this;
  next: Work = this;

  constructor(
    readonly owner: string,
    readonly label: string,
    private readonly ended: () => void,
    /** What it cannot outlive. */
    readonly group?: object,
  ) {}

  /** Calling it again is harmless. */
  end(): void {
    if (this.next === this) return;
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
    this.ended();
  }
}

/**
 * Counts unfinished work, so that `settled()` needs no sleeps.
 * Work that causes more work must begin the new before it ends the old.
 */
export class Activity {
  readonly #drained = new Signal();
  #finished = 0;
  readonly #ended = (): void => {
    this.#finished++;
    if (!this.isBusy) this.#drained.emit();
  };
  /** No work itself: where the ring starts and ends. */
  readonly #ring = new Work('', '', this.#ended);

  constructor(private readonly scheduler: Scheduler = realScheduler) {}

  get isBusy(): boolean {
    return this.#ring.next !== this.#ring;
  }

  start(owner: string, label: string, group?: object): Work {
    const work = new Work(owner, label, this.#ended, group);
    work.previous = this.#ring.previous;
    work.next = this.#ring;
    work.previous.next = work.next.previous = work;
    return work;
  }

  /** Returns the function that ends the work. */
  begin(owner: string, label: string, group?: object): () => void {
    const work = this.start(owner, label, group);
    return () => work.end();
  }

  track<T>(owner: string, label: string, work: Promise<T>): Promise<T> {
    return work.finally(this.begin(owner, label));
  }

  /** What is pending, the oldest first. */
  pending(): Work[] {
    const all: Work[] = [];
    for (let work = this.#ring.next; work !== this.#ring; work = work.next) all.push(work);
    return all;
  }

  /** One line per kind of pending work, such as `phone: put (3 times)`. */
  describe(): string[] {
    const counts = new Map<string, number>();
    for (const work of this.pending()) {
      const line = `${work.owner}: ${work.label}`;
      counts.set(line, (counts.get(line) ?? 0) + 1);
    }
    return [...counts].map(([line, count]) => (count > 1 ? `${line} (${count} times)` : line));
  }

  /** Resolves to true once nothing is pending, or to false when a limit passes first. */
  idle(limits?: IdleLimits): Promise<boolean> {
    const { scheduler } = this;
    return new Promise((resolve) => {
      let watchdog: Timer | undefined;
      const finish = (idle: boolean): void => {
        stopListening();
        clearTimeout(watchdog);
        resolve(idle);
      };
      // A turn later, because the code that awaited the last piece of work may start the next.
      const confirm = (): void => {
        const finished = this.#finished;
        scheduler.setImmediate(() => {
          if (!this.isBusy && this.#finished === finished) finish(true);
        });
      };
      const watch = (stallMs: number, deadline: number): void => {
        const [finished, start] = [this.#finished, scheduler.steadyClock()];
        const wait = Math.max(Math.min(stallMs, deadline - start, 2 ** 31 - 1), 1);
        watchdog = scheduler.setTimeout(() => {
          const now = scheduler.steadyClock();
          if (now - start > wait + PAUSED_MS) return watch(stallMs, deadline + now - start);
          const stuck = this.#finished === finished || now >= deadline;
          if (stuck && this.isBusy) finish(false);
          else watch(stallMs, deadline);
        }, wait);
      };
      const stopListening = this.#drained.listen(confirm);
      if (limits) watch(limits.stallMs, scheduler.steadyClock() + limits.totalMs);
      confirm();
    });
  }
}
