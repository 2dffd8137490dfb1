type Work<T> = () => T | Promise<T>;

/** Turns what a call's work threw into what its caller should see. */
export type Explain = (error: unknown) => unknown;

interface Call {
  readonly work: Work<unknown>;
  readonly alone: boolean;
  readonly explain: Explain;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  state: 'unfinished' | 'succeeded' | 'failed';
  outcome: unknown;
  next: Call | undefined;
}

const asItIs: Explain = (error) => error;

/** Starts calls in order and settles them in order, while letting their work overlap. */
export class CallQueue {
  #first: Call | undefined;
  #last: Call | undefined;
  #unstarted: Call | undefined;

  get idle(): boolean {
    return this.#first === undefined;
  }

  /** Whether some call has yet to start, because of one that runs alone. */
  get blocked(): boolean {
    return this.#unstarted !== undefined;
  }

  /** Starts at once unless an earlier call runs alone. Needs no promise if none is unfinished. */
  run<T>(work: Work<T>, explain = asItIs): T | Promise<T> {
    if (this.#first) return this.#add(work, false, explain);
    try {
      const outcome = work();
      return outcome instanceof Promise ? this.#add(() => outcome, false, explain) : outcome;
    } catch (error) {
      throw explain(error);
    }
  }

  /** Starts once all earlier calls have finished, and keeps later ones from starting. */
  runAlone<T>(work: Work<T>, explain = asItIs): Promise<T> {
    return this.#add(work, true, explain);
  }

  #add<T>(work: Work<T>, alone: boolean, explain: Explain): Promise<T> {
    return new Promise((resolve, reject) => {
      const call: Call = {
        work,
        alone,
        explain,
        resolve,
        reject,
        state: 'unfinished',
        outcome: undefined,
        next: undefined,
      };
      if (this.#last) this.#last.next = call;
      this.#last = call;
      this.#first ??= call;
      this.#unstarted ??= call;
      this.#advance();
    });
  }

  #advance(): void {
    for (;;) {
      const first = this.#settleFinished();
      const call = this.#unstarted;
      if (!call || (call !== first && (call.alone || first?.alone))) return;
      this.#unstarted = call.next;
      this.#start(call);
    }
  }

  /** Returns the oldest call that is left. */
  #settleFinished(): Call | undefined {
    let call = this.#first;
    for (; call && call.state !== 'unfinished'; call = call.next) {
      if (call.state === 'succeeded') call.resolve(call.outcome);
      else call.reject(call.explain(call.outcome));
    }
    this.#first = call;
    if (!call) this.#last = undefined;
    return call;
  }

  #start(call: Call): void {
    try {
      call.outcome = call.work();
    } catch (error) {
      call.outcome = error;
      call.state = 'failed';
      return;
    }
    if (call.outcome instanceof Promise) {
      call.outcome.then(
        (result) => this.#finish(call, 'succeeded', result),
        (error) => this.#finish(call, 'failed', error),
      );
    } else {
      call.state = 'succeeded';
    }
  }

  #finish(call: Call, state: Call['state'], outcome: unknown): void {
    call.state = state;
    call.outcome = outcome;
    this.#advance();
  }
}
