/** Takes the outcome of some work. Neither method may throw. */
export interface Receiver<T> {
  resolve(result: T): void;
  reject(error: unknown): void;
}

/** A result, or something that will give one. */
export type Eventually<T> = T | Promise<T> | Future<T>;

/**
 * A promise for one receiver, which hears of the outcome at once. A write passes through three
 * queues; with a promise and its closures at each, thousands in flight swamp the garbage collector.
 */
export class Future<T> implements Receiver<T>, PromiseLike<T> {
  #state: 'pending' | 'resolved' | 'rejected' = 'pending';
  #outcome: unknown;
  #receiver: Receiver<T> | undefined;

  resolve(result: T): void {
    this.#state = 'resolved';
    this.#outcome = result;
    this.#receiver?.resolve(result);
  }

  reject(error: unknown): void {
    this.#state = 'rejected';
    this.#outcome = error;
    this.#receiver?.reject(error);
  }

  /** Once only, and `then` counts. */
  pipeTo(receiver: Receiver<T>): void {
    if (this.#state === 'pending') this.#receiver = receiver;
    else if (this.#state === 'resolved') receiver.resolve(this.#outcome as T);
    else receiver.reject(this.#outcome);
  }

  toPromise(): Promise<T> {
    return new Promise((resolve, reject) => this.pipeTo({ resolve, reject }));
  }

  then<A = T, B = never>(
    onResult?: ((result: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.toPromise().then(onResult, onError);
  }
}

/** Runs `work` and hands `receiver` its outcome, as soon as there is one. */
export function runInto<T>(receiver: Receiver<T>, work: () => Eventually<T>): void {
  let outcome: Eventually<T>;
  try {
    outcome = work();
  } catch (error) {
    return receiver.reject(error);
  }
  if (outcome instanceof Future) outcome.pipeTo(receiver);
  else if (!(outcome instanceof Promise)) receiver.resolve(outcome);
  else
    outcome.then(
      (result) => receiver.resolve(result),
      (error) => receiver.reject(error),
    );
}
