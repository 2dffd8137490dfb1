import { Signal } from './signal.js';
import { clearTimeout, setImmediate, setTimeout, steadyClock, type Timer } from './time.js';

export interface IdleLimits {
  /** Give up when no work at all has finished for this long. */
  readonly stallMs: number;
  readonly totalMs: number;
}

interface Work {
  readonly owner: string;
  readonly label: string;
}

/**
 * Counts unfinished work, so that `settled()` needs no sleeps.
 * Work that causes more work must begin the new before it ends the old.
 */
export class Activity {
  readonly #pending = new Set<Work>();
  readonly #drained = new Signal();
  #finished = 0;

  /** Returns the function that ends the work; calling it again is harmless. */
  begin(owner: string, label: string): () => void {
    const work: Work = { owner, label };
    this.#pending.add(work);
    return () => {
      if (!this.#pending.delete(work)) return;
      this.#finished++;
      if (this.#pending.size === 0) this.#drained.emit();
    };
  }

  track<T>(owner: string, label: string, work: Promise<T>): Promise<T> {
    return work.finally(this.begin(owner, label));
  }

  /** One line per kind of pending work, such as `phone: put (3 times)`. */
  describe(): string[] {
    const counts = new Map<string, number>();
    for (const { owner, label } of this.#pending) {
      const line = `${owner}: ${label}`;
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
        setImmediate(() => {
          if (this.#pending.size === 0 && this.#finished === finished) finish(true);
        });
      };
      const watch = (stallMs: number, deadline: number): void => {
        const finished = this.#finished;
        const wait = Math.min(stallMs, deadline - steadyClock(), 2 ** 31 - 1);
        watchdog = setTimeout(
          () => {
            const stuck = this.#finished === finished || steadyClock() >= deadline;
            if (stuck && this.#pending.size > 0) finish(false);
            else watch(stallMs, deadline);
          },
          Math.max(wait, 1),
        );
      };
      const stopListening = this.#drained.listen(confirm);
      if (limits) watch(limits.stallMs, steadyClock() + limits.totalMs);
      confirm();
    });
  }
}
