import { Signal } from '../../base/signal.js';
import { clearTimeout, type Scheduler } from '../../base/time.js';

/** Keeps the records of peers out of a store while its app has a transaction open. */
export class IntakeHold {
  readonly ended = new Signal();
  #active = false;

  get active(): boolean {
    return this.#active;
  }

  begin(): void {
    this.#active = true;
  }

  end(): void {
    if (!this.#active) return;
    this.#active = false;
    this.ended.emit();
  }

  /** Resolves when the hold ends or `ms` have passed. Another may have begun by then. */
  wait(ms: number, scheduler: Scheduler): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        stopListening();
        resolve();
      };
      const timer = scheduler.setTimeout(finish, ms);
      const stopListening = this.ended.listen(finish);
    });
  }
}
