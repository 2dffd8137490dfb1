import { atThisSite } from '../../../base/call-site.js';
import type { Scheduler } from '../../../base/time.js';
import { RelationalError, SQLITE } from '../storage/relational-error.js';

/** How long a device's connection waits for a lock. */
const LOCK_WAIT_MS = 2000;
const RETRY_MS = 4;
/** The transaction read data that has changed since, so waiting cannot help. */
const BUSY_SNAPSHOT = 517;

function isWorthRetrying(error: unknown): boolean {
  if (!(error instanceof RelationalError)) return false;
  if (error.kind === 'no-connection') return true;
  return error.sqliteCode === SQLITE.BUSY && error.extendedCode !== BUSY_SNAPSHOT;
}

/**
 * Keeps the writes of one connection in call order. One that meets a lock waits without blocking,
 * so that the holder, which is usually in this process, can finish.
 */
export class CallLane {
  #last: Promise<unknown> | undefined;

  constructor(private readonly scheduler: Scheduler) {}

  /** Runs `work` at once unless an earlier call is waiting. */
  run<T>(work: () => T | Promise<T>, waitMs = LOCK_WAIT_MS): T | Promise<T> {
    const { scheduler } = this;
    const deadline = scheduler.steadyClock() + waitMs;
    if (!this.#last) {
      try {
        return work();
      } catch (error) {
        if (!isWorthRetrying(error)) throw error;
      }
    }
    const waiting = atThisSite(work);
    const result = (this.#last ?? pause(scheduler)).then(() => retry(scheduler, waiting, deadline));
    const leave = (): void => {
      if (this.#last === last) this.#last = undefined;
    };
    const last: Promise<void> = result.then(leave, leave);
    this.#last = last;
    return result;
  }
}

async function retry<T>(
  scheduler: Scheduler,
  work: () => T | Promise<T>,
  deadline: number,
): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isWorthRetrying(error) || scheduler.steadyClock() >= deadline) throw error;
    }
    await pause(scheduler);
  }
}

function pause(scheduler: Scheduler): Promise<void> {
  return new Promise((resolve) => scheduler.setTimeout(resolve, RETRY_MS));
}
