import type { Eventually, Receiver } from '../../../base/receiver.js';

type Work<T> = () => Eventually<T>;

export interface Turn {
  /** Whether earlier calls have to finish first, and later ones to wait. */
  readonly alone?: boolean;
  /** Turns what the work threw into what the caller should see. */
  readonly explain?: (error: unknown) => unknown;
}

interface Call {
  readonly receiver: Receiver<unknown>;
  readonly turn: Turn;
  /** Let go of once started, and with it the call's arguments. */
  work: Work<unknown> | undefined;
  threw: boolean;
  outcome: unknown;
  next: Call | undefined;
}

/** Starts calls in order and settles them in order, while letting their work overlap. */
export class CallQueue {
  #first: Call | undefined;
  #last: Call | undefined;
  #unstarted: Call | undefined;
  #handled: unknown;

  get idle(): boolean {
    return this.#first === undefined;
  }

  /** Whether some call has yet to start, because of one that runs alone. */
  get blocked(): boolean {
    return this.#unstarted !== undefined;
  }

  /** Starts at once unless an earlier call runs alone. */
  run<T>(work: Work<T>, turn: Turn = {}): Promise<T> {
    return new Promise((resolve, reject) => this.add({ resolve, reject }, work, turn));
  }

  runAlone<T>(work: Work<T>): Promise<T> {
    return this.run(work, { alone: true });
  }

  /** Like `run`, without the cost of a promise. */
  add<T>(receiver: Receiver<T>, work: Work<T>, turn: Turn): void {
    const call = { receiver, turn, work, threw: false, outcome: undefined, next: undefined };
    if (this.#last) this.#last.next = call;
    this.#last = call;
    this.#first ??= call;
    this.#unstarted ??= call;
    if (call === this.#first) void this.#settleAll();
    else this.#startReady();
  }

  async #settleAll(): Promise<void> {
    // Neighbouring writes share a promise, which is awaited once.
    let awaited: unknown;
    let result: unknown;
    for (let call = this.#first; call; call = this.#first = call.next) {
      this.#startReady();
      try {
        const { outcome } = call;
        if (call.threw) throw outcome;
        if (outcome !== awaited) result = outcome instanceof Promise ? await outcome : outcome;
        awaited = outcome;
        call.receiver.resolve(result);
      } catch (error) {
        call.receiver.reject(call.turn.explain ? call.turn.explain(error) : error);
      }
    }
    this.#last = this.#handled = undefined;
  }

  #startReady(): void {
    for (let call; (call = this.#unstarted);) {
      if (call !== this.#first && (call.turn.alone || this.#first?.turn.alone)) return;
      const { work } = call;
      this.#unstarted = call.next;
      call.work = undefined;
      try {
        call.outcome = work?.();
      } catch (error) {
        call.threw = true;
        call.outcome = error;
      }
      // A rejection that waits for its turn is not unhandled. Neighbouring writes share a promise.
      if (
        call !== this.#first &&
        call.outcome instanceof Promise &&
        call.outcome !== this.#handled
      ) {
        this.#handled = call.outcome;
        call.outcome.catch(() => undefined);
      }
    }
  }
}
