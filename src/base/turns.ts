/** Runs work one piece at a time, in call order and never at once. A failure holds nothing up. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => T | Promise<T>): Promise<T> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => undefined);
    return done;
  }

  /** Resolves when the work asked for so far is done. */
  get idle(): Promise<unknown> {
    return this.#last;
  }
}
