/** Takes the outcome of some work. Neither method may throw. */
export interface Receiver<T> {
  resolve(result: T): void;
  reject(error: unknown): void;
  /** Told that `earlier` awaits the same outcome. True if it will learn it from there. */
  follow?(earlier: Receiver<T>): boolean;
}

export type Eventually<T> = T | Promise<T>;

/** Runs `work` and hands `receiver` its outcome, at once unless that is a promise. */
export function runInto<T, R extends Receiver<T>>(
  receiver: R,
  work: (receiver: R) => Eventually<T>,
): void {
  let outcome: Eventually<T>;
  try {
    outcome = work(receiver);
  } catch (error) {
    return receiver.reject(error);
  }
  if (!(outcome instanceof Promise)) return receiver.resolve(outcome);
  outcome.then(
    (result) => receiver.resolve(result),
    (error) => receiver.reject(error),
  );
}
