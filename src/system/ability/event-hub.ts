// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- as the platform declares it
type Listener = Function;

/** Events within one context. Listeners run at once, inside `emit`. */
export class EventHub {
  readonly #listeners = new Map<string, Set<Listener>>();

  /** Adds a listener, unless it is already there. */
  on(event: string, callback: Listener): void {
    if (typeof callback !== 'function') return;
    this.#listeners.set(event, (this.#listeners.get(event) ?? new Set<Listener>()).add(callback));
  }

  /** Removes one listener, or all of the event's. */
  off(event: string, callback?: Listener): void {
    if (callback) this.#listeners.get(event)?.delete(callback);
    else this.#listeners.delete(event);
  }

  /** Calls the event's listeners with `args`. */
  emit(event: string, ...args: unknown[]): void {
    for (const listener of [...(this.#listeners.get(event) ?? [])]) {
      Reflect.apply(listener, undefined, args);
    }
  }
}
