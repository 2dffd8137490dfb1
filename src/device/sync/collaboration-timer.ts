import { clearTimeout, setTimeout, steadyClock, type Timer } from '../../base/time.js';
import type { Device } from '../device.js';

const AFTER_LATEST_WRITE_MS = 50;
const AFTER_FIRST_WRITE_MS = 200;

/** The timing of autoSync on a current device: shortly after a burst of writes ends. */
export class CollaborationTimer {
  #waiting: { timer: Timer; deadline: number; end: () => void } | undefined;

  constructor(
    private readonly device: Device,
    private readonly fire: () => void,
  ) {}

  wrote(): void {
    const now = steadyClock();
    const { deadline = now + AFTER_FIRST_WRITE_MS, end = this.device.begin('autoSync timer') } =
      this.#waiting ?? {};
    clearTimeout(this.#waiting?.timer);
    const timer = setTimeout(
      () => {
        this.fire();
        this.stop();
      },
      Math.max(0, Math.min(AFTER_LATEST_WRITE_MS, deadline - now)),
    );
    this.#waiting = { timer, deadline, end };
  }

  stop(): void {
    clearTimeout(this.#waiting?.timer);
    this.#waiting?.end();
    this.#waiting = undefined;
  }
}
