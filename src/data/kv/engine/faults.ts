import { clearTimeout, type Scheduler } from '../../../base/time.js';

/** Picks the calls that a fault strikes. */
export interface FaultTarget {
  /** Only calls on the store with this id. By default, on any store. */
  readonly storeId?: string;
}

interface Failure extends FaultTarget {
  readonly error: Error;
}

interface OpenFaults {
  readonly failure: Error | undefined;
  readonly delay: (() => Promise<void>) | undefined;
}

/** The failures and delays that a test has ordered on one device. */
export class Faults {
  #openFailures: Failure[] = [];
  #writeFailures: Failure[] = [];
  /** By store id; undefined stands for every store. */
  readonly #openDelays = new Map<string | undefined, number>();
  readonly #waiting = new Set<() => void>();

  constructor(private readonly scheduler: Scheduler) {}

  failNextOpen(error: Error, { storeId }: FaultTarget): void {
    this.#openFailures.push({ error, storeId });
  }

  failNextWrite(error: Error, { storeId }: FaultTarget): void {
    this.#writeFailures.push({ error, storeId });
  }

  delayOpens(delayMs: number, { storeId }: FaultTarget): void {
    this.#openDelays.set(storeId, delayMs);
  }

  takeOpen(storeId: string): OpenFaults {
    const delayMs = this.#openDelays.get(storeId) ?? this.#openDelays.get(undefined);
    return {
      failure: take(this.#openFailures, storeId),
      delay: delayMs ? () => this.#wait(delayMs, storeId) : undefined,
    };
  }

  /** Throws the failure that is due, if there is one. */
  strikeWrite(storeId: string): void {
    if (this.#writeFailures.length === 0) return;
    const error = take(this.#writeFailures, storeId);
    if (error) throw error;
  }

  /** Lets the opens that are being delayed go on. */
  endDelays(): void {
    this.#openDelays.clear();
    for (const end of this.#waiting) end();
  }

  clear(): void {
    this.#openFailures = [];
    this.#writeFailures = [];
    this.endDelays();
  }

  #wait(delayMs: number, storeId: string): Promise<void> {
    const isCancelled = !this.#openDelays.has(storeId) && !this.#openDelays.has(undefined);
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(end);
        resolve();
      };
      const timer = this.scheduler.setTimeout(end, isCancelled ? 0 : delayMs);
      this.#waiting.add(end);
    });
  }
}

function take(failures: Failure[], storeId: string): Error | undefined {
  const index = failures.findIndex((failure) => (failure.storeId ?? storeId) === storeId);
  return index === -1 ? undefined : failures.splice(index, 1)[0]?.error;
}
