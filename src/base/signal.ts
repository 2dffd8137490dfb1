/** A typed event with synchronous listeners. RxJS is kept out of start-up and the write path. */
export class Signal<T = void> {
  #listeners: readonly ((value: T) => void)[] = [];

  get observed(): boolean {
    return this.#listeners.length > 0;
  }

  /** Returns the function that stops listening. */
  listen(listener: (value: T) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  emit(value: T): void {
    for (const listener of this.#listeners) listener(value);
  }
}
