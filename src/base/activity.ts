import { Signal } from './signal.js';
import { clearTimeout, realScheduler, type Scheduler, type Timer } from './time.js';

export interface IdleLimits {
  /** Give up when no work at all has finished for this long. */
  readonly stallMs: number;
  readonly totalMs: number;
}

/** One piece of pending work. A link in a ring, which costs far less to join than a `Set`. */
export class Work {
  previous: Work = this;
  next: Work = this;

  constructor(
    readonly owner: string,
    readonly label: string,
    private readonly ended: () => void,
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
    if (this.#isEmpty) this.#drained.emit();
  };
  /** No work itself: where the ring starts and ends. */
  readonly #ring = new Work('', '', this.#ended);

  constructor(private readonly scheduler: Scheduler = realScheduler) {}

  get #isEmpty(): boolean {
    return this.#ring.next === this.#ring;
  }

  start(owner: string, label: string): Work {
    const work = new Work(owner, label, this.#ended);
    work.previous = this.#ring.previous;
    work.next = this.#ring;
    work.previous.next = work.next.previous = work;
    return work;
  }

  /** Returns the function that ends the work. */
  begin(owner: string, label: string): () => void {
    const work = this.start(owner, label);
    return () => work.end();
  }

  track<T>(owner: string, label: string, work: Promise<T>): Promise<T> {
    return work.finally(this.begin(owner, label));
  }

  /** One line per kind of pending work, such as `phone: put (3 times)`. */
  describe(): string[] {
    const counts = new Map<string, number>();
    for (let work = this.#ring.next; work !== this.#ring; work = work.next) {
      const line = `${work.owner}: ${work.label}`;
      counts.set(line, (counts.get(line) ?? 0) + 1);
    }
    return [...counts].map(([line, count]) => (count > 1 ? `${line} (${count} times)` : line));
  }

  /** Resolves to true once nothing is pending, or to false when a limit passes first. */
  idle(limits?: IdleLimits): Promise<boolean> {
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
        this.scheduler.setImmediate(() => {
          if (this.#isEmpty && this.#finished === finished) finish(true);
        });
      };
      const watch = (stallMs: number, deadline: number): void => {
        const finished = this.#finished;
        const wait = Math.min(stallMs, deadline - this.scheduler.steadyClock(), 2 ** 31 - 1);
        watchdog = this.scheduler.setTimeout(
          () => {
            const stuck = this.#finished === finished || this.scheduler.steadyClock() >= deadline;
            if (stuck && !this.#isEmpty) finish(false);
            else watch(stallMs, deadline);
          },
          Math.max(wait, 1),
        );
      };
      const stopListening = this.#drained.listen(confirm);
      if (limits) watch(limits.stallMs, this.scheduler.steadyClock() + limits.totalMs);
      confirm();
    });
  }
}
