import { steadyClock, wallClock } from '../../base/time.js';

/** How far the fine clock may stray from the wall clock, as it does when the machine sleeps. */
const MAX_DRIFT_MS = 5;

let origin = wallClock() - steadyClock();
let last = 0;

/** Microseconds since the epoch. Always rises, so writes in one process never tie. */
export function nextStamp(): number {
  const steady = steadyClock();
  const wall = wallClock();
  if (Math.abs(origin + steady - wall) > MAX_DRIFT_MS) origin = wall - steady;
  last = Math.max(last + 1, Math.floor((origin + steady) * 1000));
  return last;
}
