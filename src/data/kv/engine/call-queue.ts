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

const isAwaited = (call: Call): call is Call & { outcome: Promise<unknown> } =>
  !call.threw && call.outcome instanceof Promise;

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
    const call: Call = { receiver, turn, work, threw: false, outcome: undefined, next: undefined };
    const before = this.#last;
    this.#last = call;
    this.#unstarted ??= call;
    if (!before) {
      this.#first = call;
      return this.#settleReady();
    }
    before.next = call;
    this.#startReady();
    const isAlike = isAwaited(call) && call.outcome === before.outcome && turn === before.turn;
    if (isAlike && call === this.#last && receiver.follow?.(before.receiver)) {
      before.next = undefined;
      this.#last = before;
    }
  }

  #settleReady(): void {
    for (let call = this.#first; call; call = this.#first = call.next) {
      this.#startReady();
      if (isAwaited(call)) return void call.outcome.then(this.#resolved, this.#rejected);
      const { receiver, turn, outcome } = call;
      if (call.threw) receiver.reject(turn.explain ? turn.explain(outcome) : outcome);
      else receiver.resolve(outcome);
    }
    this.#last = this.#handled = undefined;
  }

  readonly #resolved = (result: unknown): void => this.#firstEnded(false, result);
  readonly #rejected = (error: unknown): void => this.#firstEnded(true, error);

  /** Neighbouring writes share a promise, which is awaited once. */
  #firstEnded(threw: boolean, outcome: unknown): void {
    const promise = this.#first?.outcome;
    for (let call = this.#first; call && call.outcome === promise; call = call.next) {
      call.threw = threw;
      call.outcome = outcome;
    }
    this.#settleReady();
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
      // A rejection that waits for its turn is not unhandled.
      if (call !== this.#first && isAwaited(call) && call.outcome !== this.#handled) {
        this.#handled = call.outcome;
        call.outcome.catch(() => undefined);
      }
    }
  }
}
