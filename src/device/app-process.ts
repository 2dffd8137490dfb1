import { Signal } from '../base/signal.js';
import { quote } from '../base/text.js';
import { claimUncaught } from '../base/uncaught.js';

/** Stops the code of an app that has ended, where that cannot simply be left uncalled. */
export class AppEndedError extends Error {
  override readonly name = 'AppEndedError';
}

/** One life of the app on a device: until it is killed, its last ability ends or the device restarts. */
export class AppProcess {
  /** Fires as it ends, which may be in the middle of one of its calls. */
  readonly ending = new Signal();
  hasEnded = false;
  /** Whether app code was loaded. Without any, every call is a test's own, and is answered. */
  hasCode = false;
  /** A script or a test suite runs in it, so it outlives its abilities. */
  isHeld = false;

  constructor(private readonly deviceName: string) {}

  /** Whether there is code that must not run any more. */
  get isDead(): boolean {
    return this.hasEnded && this.hasCode;
  }

  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.ending.emit();
  }

  refuseIfDead(): void {
    if (!this.isDead) return;
    claimUncaught(isFromEndedApp);
    throw new AppEndedError(
      `This code belongs to an app that has ended on ${quote(this.deviceName)}. Launch or load it again.`,
    );
  }

  /** `work`, unless the process ends first: then what `otherwise` gives or throws. */
  unlessEnded<T>(work: T | Promise<T>, otherwise: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(Promise.resolve().then(otherwise));
      if (this.isDead) giveUp();
      const stopListening = this.ending.listen(() => this.isDead && giveUp());
      void Promise.resolve(work).then(resolve, reject).finally(stopListening);
    });
  }
}

/** Counts what a device's app stores, for `killAfter` and for those who watch. */
export class AppWrites {
  /** Fires for each write or flush that is committed, or is certain to be. */
  readonly made = new Signal();
}

/** An app that dies within a synchronous call can be stopped only by throwing, which rejects its async functions. */
function isFromEndedApp(_: string, error: unknown): boolean {
  return error instanceof AppEndedError;
}
