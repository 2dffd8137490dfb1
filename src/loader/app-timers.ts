import { describeValue } from '../base/text.js';

type Handler = (...args: unknown[]) => unknown;

/** The timer functions of one run of an app. Ids are numbers, as on a device. */
export class AppTimers {
  readonly #cancellers = new Map<number, () => void>();
  #lastId = 0;
  #stopped = false;

  readonly functions = {
    setTimeout: (handler: Handler, delay?: number, ...args: unknown[]): number =>
      this.#set('Timeout', handler, delay, args),
    setInterval: (handler: Handler, delay?: number, ...args: unknown[]): number =>
      this.#set('Interval', handler, delay, args),
    clearTimeout: (id?: number): void => this.#clear(id),
    clearInterval: (id?: number): void => this.#clear(id),
  };

  stop(): void {
    this.#stopped = true;
    for (const id of this.#cancellers.keys()) this.#clear(id);
  }

  #set(kind: 'Timeout' | 'Interval', handler: Handler, delay = 0, args: unknown[]): number {
    if (typeof handler !== 'function') {
      throw new TypeError(`set${kind} takes a function, not ${describeValue(handler)}.`);
    }
    const id = ++this.#lastId;
    if (this.#stopped) return id;
    // Looked up now, unlike the emulator's own timers: a test's fake timers should drive the app.
    const clear = globalThis[`clear${kind}`];
    const timer = globalThis[`set${kind}`](() => {
      if (kind === 'Timeout') this.#cancellers.delete(id);
      handler(...args);
    }, delay);
    this.#cancellers.set(id, () => clear(timer));
    return id;
  }

  #clear(id: number | undefined): void {
    this.#cancellers.get(Number(id))?.();
    this.#cancellers.delete(Number(id));
  }
}
