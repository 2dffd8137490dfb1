import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { notifyListener } from '../../platform/calls.js';
import type * as api from './api.js';
import { EventPriority } from './api.js';

type Listener = (data: unknown) => unknown;

/** For each event id, its listeners. A restart or a close silences them. */
class Subscriptions {
  readonly #events = new Map<unknown, Map<Listener, { once: boolean }>>();

  of(event: unknown): Map<Listener, { once: boolean }> {
    const id = isRecord(event) ? event.eventId : event;
    const listeners = this.#events.get(id) ?? new Map<Listener, { once: boolean }>();
    this.#events.set(id, listeners);
    return listeners;
  }

  stop(): void {
    for (const listeners of this.#events.values()) listeners.clear();
  }
}

export function emitterModule(device: Device): typeof api {
  const subscriptions = device.service(Subscriptions);
  const subscribe =
    (once: boolean) =>
    (event: unknown, callback: unknown): void => {
      if (typeof callback === 'function')
        subscriptions.of(event).set(callback as Listener, { once });
    };

  return {
    EventPriority,
    on: subscribe(false),
    once: subscribe(true),
    getListenerCount: (eventId) => subscriptions.of(eventId).size,
    off(eventId, callback): void {
      if (callback) subscriptions.of(eventId).delete(callback as Listener);
      else subscriptions.of(eventId).clear();
    },
    emit(event: unknown, ...rest: unknown[]): void {
      const payload = rest.findLast(isRecord);
      const listeners = subscriptions.of(event);
      const data = payload?.data;
      for (const [listener, { once }] of listeners) {
        notifyListener(device, 'emitter', () => {
          const isStillListening = once ? listeners.delete(listener) : listeners.has(listener);
          return isStillListening ? listener(data === undefined ? {} : { data }) : undefined;
        });
      }
    },
  };
}
