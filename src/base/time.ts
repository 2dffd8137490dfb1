// Real time, captured at load, so that fake timers in a user's test can neither stall nor skew it.
// Whatever runs on a device uses that device's `scheduler`, which may be simulated.
export const { setTimeout, setImmediate } = globalThis;

/** Milliseconds since the epoch. */
export const wallClock: () => number = Date.now.bind(Date);

/** Milliseconds, with a fraction, on a clock that never steps. */
export const steadyClock: () => number = performance.now.bind(performance);

/** Resolves in a later turn of the event loop, after pending I/O. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

const nextTick = process.nextTick.bind(process);

/** Resolves in this turn, once the promises that are ready have run. */
export function endOfTurn(): Promise<void> {
  return new Promise((resolve) => nextTick(resolve));
}

/** Until `unref`, a timer is waited for: it keeps the process alive, or simulated time moving. */
export interface Timer {
  ref(): this;
  unref(): this;
  /** Sets it again, from now. */
  refresh(): this;
  close(): unknown;
}

export function clearTimeout(timer: Timer | undefined): void {
  timer?.close();
}

/** Timers, turns and clocks, real or simulated. The turns of one scheduler keep their order. */
export interface Scheduler {
  setTimeout(action: () => void, ms: number): Timer;
  setImmediate(action: () => void): void;
  nextTurn(): Promise<void>;
  steadyClock(): number;
  wallClock(): number;
  /**
   * For work that takes real time and needs no turn of a scheduler, such as an `import()`.
   * Simulated time stands still until it has ended.
   */
  outside<T>(work: Promise<T>): Promise<T>;
  /** A scheduler on the same clock, whose turns are in no fixed order with those of this one. */
  lane(): Scheduler;
}

export const realScheduler: Scheduler = {
  setTimeout: (action, ms) => setTimeout(action, ms),
  setImmediate: (action) => void setImmediate(action),
  nextTurn,
  steadyClock,
  wallClock,
  outside: (work) => work,
  lane: () => realScheduler,
};
