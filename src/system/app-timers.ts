import { describeValue } from '../base/text.js';
import { AppErrors } from '../device/app-errors.js';
import type { Device, Stoppable } from '../device/device.js';
import { SimulatedTimers } from './simulated-timers.js';

type Handler = (...args: unknown[]) => unknown;

/** The timer functions of one thread of an app. Ids are numbers, as on a device. */
export class AppTimers implements Stoppable {
  readonly #cancellers = new Map<number, () => void>();
  readonly #simulated: SimulatedTimers | undefined;
  readonly #errors: AppErrors;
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

  constructor(device: Device) {
    this.#errors = device.service(AppErrors);
    device.process.ending.listen(() => this.stop());
    this.#stopped = device.process.hasEnded;
    this.#simulated = device.host.simulation && new SimulatedTimers(device);
  }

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
    const fire = (): unknown => {
      if (kind === 'Timeout') this.#cancellers.delete(id);
      return handler(...args);
    };
    const cancel = this.#simulated?.set(fire, Number(delay), kind === 'Interval');
    this.#cancellers.set(id, cancel ?? setRealTimer(kind, () => this.#errors.guard(fire), delay));
    return id;
  }

  #clear(id: number | undefined): void {
    this.#cancellers.get(Number(id))?.();
    this.#cancellers.delete(Number(id));
  }
}

/** Looked up now, unlike the emulator's own timers: a test's fake timers should drive the app. */
function setRealTimer(kind: 'Timeout' | 'Interval', fire: () => void, delay: number): () => void {
  const clear = globalThis[`clear${kind}`];
  const timer = globalThis[`set${kind}`](fire, delay);
  return () => clear(timer);
}
