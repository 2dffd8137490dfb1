import { clearTimeout, setTimeout, type Timer } from '../base/time.js';

/** How long the network waits for another process. */
export interface Timing {
  /** For a new connection to prove the secret. */
  readonly handshakeMs: number;
  /** For any sign of life on a connection that is being pinged. */
  readonly silenceMs: number;
}

export const DEFAULT_TIMING: Timing = { handshakeMs: 5000, silenceMs: 15_000 };

const PATIENCE_STEPS = 10;

/** A delay that doubles with each failure in a row. */
export function backOff(failures: number, firstMs: number, longestMs: number): number {
  return Math.min(firstMs * 2 ** Math.max(failures - 1, 0), longestMs);
}

/** A timer that does not keep the process alive. */
export function idleTimer(ms: number, action: () => void): Timer {
  return setTimeout(action, ms).unref();
}

/**
 * Calls `giveUp` after `ms`, unless the returned function is called first. It counts in steps, so
 * that time in which this process was blocked or paused is not held against the peer.
 */
export function patience(ms: number, giveUp: () => void): () => void {
  let stepsLeft = PATIENCE_STEPS;
  const timer = idleTimer(ms / PATIENCE_STEPS, () => {
    if (--stepsLeft > 0) timer.refresh();
    else giveUp();
  });
  return () => clearTimeout(timer);
}

/** Keeps the process alive, as the network's sockets never do, until `work` has ended. */
export function holdingProcess<T>(work: Promise<T>): Promise<T> {
  const hold = setTimeout(() => undefined, 2 ** 31 - 1);
  return work.finally(() => clearTimeout(hold));
}
