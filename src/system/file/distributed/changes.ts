import { clearTimeout, type Timer } from '../../../base/time.js';
import type { Device } from '../../../device/device.js';

/** How long peers may go without hearing of writes to a file that is still open. */
const OPEN_FILE_DELAY_MS = 500;

/** Gathers the changes to files, so that a run of writes is sent once. */
export class Changes<T> {
  readonly #ready = new Set<T>();
  readonly #inProgress = new Set<T>();
  #timer: Timer | undefined;
  #endWait: (() => void) | undefined;

  constructor(
    private readonly device: Device,
    private readonly send: (changed: T[]) => void,
  ) {}

  /** A finished change is sent as soon as the running code returns. */
  add(item: T, isFinished: boolean): void {
    if (isFinished) {
      if (this.#ready.size === 0) void Promise.resolve().then(() => this.#flush(this.#ready));
      this.#inProgress.delete(item);
      this.#ready.add(item);
    } else {
      this.#inProgress.add(item);
      this.#endWait ??= this.device.host.activity.begin(
        this.device.name,
        'writing a distributed file',
      );
      this.#timer ??= this.device.scheduler.setTimeout(() => this.flush(), OPEN_FILE_DELAY_MS);
    }
  }

  flush(): void {
    this.#flush(this.#ready);
    this.#flush(this.#inProgress);
  }

  #flush(items: Set<T>): void {
    const changed = [...items];
    items.clear();
    if (changed.length > 0) this.send(changed);
    if (this.#inProgress.size > 0) return;
    clearTimeout(this.#timer);
    this.#endWait?.();
    this.#timer = this.#endWait = undefined;
  }
}
