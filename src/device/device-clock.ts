import type { Host } from './host.js';

/** So many readings in one turn take a simulated millisecond, so that a loop can wait on the clock. */
const READINGS_PER_MS = 1000;

/** The time of day that a device shows its app. Stamps of writes do not come from it. */
export class DeviceClock {
  shiftMs = 0;
  #turn = 0;
  #readings = 0;

  constructor(private readonly host: Host) {}

  now(): number {
    const { simulation } = this.host;
    // Looked up now, unlike the emulator's own clock: a test's fake timers should drive the app.
    if (!simulation) return Date.now() + this.shiftMs;
    if (this.#turn !== simulation.turns) [this.#turn, this.#readings] = [simulation.turns, 0];
    if (++this.#readings % READINGS_PER_MS === 0) simulation.now++;
    return simulation.scheduler.wallClock() + this.shiftMs;
  }
}
