import type { Device } from '../../device/device.js';
import { notifyListener } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';

type Listener = (data: unknown) => unknown;

/** The listeners of one device manager. */
export class Subscriptions<Events> {
  readonly #listeners: Map<unknown, Set<Listener>>;

  constructor(
    private readonly device: Device,
    private readonly names: readonly (keyof Events & string)[],
  ) {
    this.#listeners = new Map(names.map((name) => [name, new Set()]));
  }

  add(type: unknown, callback: unknown): void {
    const listeners = this.#listenersOf('on', type);
    if (type === 'serviceDie' && callback === undefined) return;
    listeners.add(toListener('on', callback));
  }

  remove(type: unknown, callback: unknown): void {
    const listeners = this.#listenersOf('off', type);
    if (callback === undefined || callback === null) listeners.clear();
    else listeners.delete(toListener('off', callback));
  }

  clear(): void {
    for (const listeners of this.#listeners.values()) listeners.clear();
  }

  /** Reaches whoever listens a turn later, so `on` may follow the call that causes the event. */
  emit<E extends keyof Events & string>(type: E, data: Events[E]): void {
    notifyListener(this.device, type, () => {
      for (const listener of this.#listenersOf('on', type)) {
        notifyListener(this.device, type, () => {
          const isStillListening = this.#listenersOf('on', type).has(listener);
          return isStillListening ? listener(structuredClone(data)) : undefined;
        });
      }
    });
  }

  #listenersOf(call: string, type: unknown): Set<Listener> {
    const listeners = this.#listeners.get(type);
    if (!listeners) throw parameterError(call, `one of the events ${this.names.join(', ')}`, type);
    return listeners;
  }
}

function toListener(call: string, callback: unknown): Listener {
  if (typeof callback !== 'function') throw parameterError(call, 'a function', callback);
  return callback as Listener;
}
