import { steadyClock, wallClock } from '../../base/time.js';

/** How far the fine clock may fall behind the wall clock, as it does when the machine sleeps. */
const MAX_LAG_MS = 5;

let origin = wallClock() - steadyClock();
let last = 0;

/** Microseconds since the epoch. Always rises, so writes in one process never tie. */
function processTime(): number {
  const steady = steadyClock();
  const wall = wallClock();
  if (wall - (origin + steady) > MAX_LAG_MS) origin = wall - steady;
  last = Math.max(last + 1, Math.floor((origin + steady) * 1000));
  return last;
}

/** The same for a simulated clock, which counts milliseconds. */
export function risingTime(clock: () => number): () => number {
  let latest = 0;
  return () => (latest = Math.max(latest + 1, clock() * 1000));
}

/**
 * A hybrid logical clock. When it meets a stamp from its future it jumps there and runs on at
 * the usual rate, so stamps still order writes by time after the wall clock has been set back.
 */
export class StampClock {
  #lead = 0;

  /** `now` gives microseconds since the epoch. */
  constructor(private readonly now = processTime) {}

  /** The stamp for a write that is made now, and comes after the stamp `floor`. */
  after(floor: number): number {
    const now = this.now();
    if (now + this.#lead <= floor) this.#lead = floor + 1 - now;
    return now + this.#lead;
  }
}
