// Captured at load, so that fake timers in a user's test can neither stall nor skew the emulator.
export const { setTimeout, clearTimeout, setImmediate } = globalThis;

/** Milliseconds since the epoch. */
export const wallClock: () => number = Date.now.bind(Date);

/** Milliseconds, with a fraction, on a clock that never steps. */
export const steadyClock: () => number = performance.now.bind(performance);

export type Timer = ReturnType<typeof setTimeout>;

/** Resolves in a later turn of the event loop, after pending I/O. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
