import { clearTimeout, type Timer } from '../../../../base/time.js';
import type { SyncStore } from '../../../../replica/sync/sync-store.js';

const AFTER_LATEST_WRITE_MS = 50;
const AFTER_FIRST_WRITE_MS = 200;

/** The timing of autoSync on a current device: shortly after a burst of writes ends. */
export class CollaborationTimer {
  #waiting: { timer: Timer; deadline: number; end: () => void } | undefined;

  constructor(
    private readonly store: Pick<SyncStore, 'begin' | 'retain' | 'scheduler'>,
    private readonly fire: () => void,
  ) {}

  wrote(): void {
    const now = this.store.scheduler.steadyClock();
    const { deadline = now + AFTER_FIRST_WRITE_MS, end = this.#begin() } = this.#waiting ?? {};
    clearTimeout(this.#waiting?.timer);
    const timer = this.store.scheduler.setTimeout(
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

  /** The timer is the system's, so it also fires for a store that the app has closed meanwhile. */
  #begin(): () => void {
    const [end, release] = [this.store.begin('autoSync timer'), this.store.retain()];
    return () => {
      release();
      end();
    };
  }
}
