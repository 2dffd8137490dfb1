import { type Eventually, Future, type Receiver, runInto } from '../../base/future.js';

type Work<T> = () => Eventually<T>;

/** Turns what a call's work threw into what its caller should see. */
export type Explain = (error: unknown) => unknown;

const asItIs: Explain = (error) => error;

class Call implements Receiver<unknown> {
  readonly result = new Future<unknown>();
  state: 'unfinished' | 'succeeded' | 'failed' = 'unfinished';
  outcome: unknown;
  next: Call | undefined;

  /** `work` is let go of once started, and with it the call's arguments. */
  constructor(
    public work: Work<unknown> | undefined,
    readonly alone: boolean,
    readonly explain: Explain,
    private readonly finished: () => void,
  ) {}

  resolve(result: unknown): void {
    this.state = 'succeeded';
    this.outcome = result;
    this.finished();
  }

  reject(error: unknown): void {
    this.state = 'failed';
    this.outcome = this.explain(error);
    this.finished();
  }
}

/** Starts calls in order and settles them in order, while letting their work overlap. */
export class CallQueue {
  #first: Call | undefined;
  #last: Call | undefined;
  #unstarted: Call | undefined;
  #advancing = false;

  get idle(): boolean {
    return this.#first === undefined;
  }

  /** Whether some call has yet to start, because of one that runs alone. */
  get blocked(): boolean {
    return this.#unstarted !== undefined;
  }

  /** Starts at once unless an earlier call runs alone. */
  run<T>(work: Work<T>, explain = asItIs): Future<T> {
    return this.#add(new Call(work, false, explain, this.#advance));
  }

  /** Starts once all earlier calls have finished, and keeps later ones from starting. */
  runAlone<T>(work: Work<T>, explain = asItIs): Future<T> {
    return this.#add(new Call(work, true, explain, this.#advance));
  }

  #add<T>(call: Call): Future<T> {
    if (this.#last) this.#last.next = call;
    this.#last = call;
    this.#first ??= call;
    this.#unstarted ??= call;
    this.#advance();
    return call.result as Future<T>;
  }

  readonly #advance = (): void => {
    // Work that finishes at once comes back here; the loop below sees to it.
    if (this.#advancing) return;
    this.#advancing = true;
    for (let first = this.#settleFinished(); this.#unstarted; first = this.#settleFinished()) {
      const call = this.#unstarted;
      if (call !== first && (call.alone || first?.alone)) break;
      const { work } = call;
      this.#unstarted = call.next;
      call.work = undefined;
      if (work) runInto(call, work);
    }
    this.#advancing = false;
  };

  /** Returns the oldest call that is left. */
  #settleFinished(): Call | undefined {
    let call = this.#first;
    for (; call && call.state !== 'unfinished'; call = call.next) {
      if (call.state === 'succeeded') call.result.resolve(call.outcome);
      else call.result.reject(call.outcome);
    }
    this.#first = call;
    if (!call) this.#last = undefined;
    return call;
  }
}
