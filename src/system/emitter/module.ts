import type { Callback } from '../../platform/platform-error.js';
import { isRecord } from '../../base/guards.js';
import { notifyListener } from '../../platform/calls.js';
import { perDevice } from '../../platform/platform-module.js';

/** Accepted; events arrive in the order in which they were emitted. */
export enum EventPriority {
  IMMEDIATE = 0,
  HIGH = 1,
  LOW = 2,
  IDLE = 3,
}

export interface InnerEvent {
  eventId: number;
  priority?: EventPriority;
}

export interface Options {
  priority?: EventPriority;
}

export interface GenericEventData<T> {
  data?: T;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the platform declares it
export type EventData = GenericEventData<Record<string, any>>;

export interface Subscribe {
  (event: InnerEvent | string, callback: Callback<EventData>): void;
  <T>(eventId: string, callback: Callback<GenericEventData<T>>): void;
}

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

export default perDevice((device) => {
  const subscriptions = device.service(Subscriptions);
  const subscribe =
    (once: boolean): Subscribe =>
    (event: unknown, callback: unknown): void => {
      if (typeof callback === 'function')
        subscriptions.of(event).set(callback as Listener, { once });
    };

  return {
    on: subscribe(false),
    once: subscribe(true),
    getListenerCount: (eventId: number | string) => subscriptions.of(eventId).size,
    off<T>(eventId: number | string, callback?: Callback<GenericEventData<T>>): void {
      if (callback) subscriptions.of(eventId).delete(callback as Listener);
      else subscriptions.of(eventId).clear();
    },
    /** The listeners run in a later turn of the event loop. */
    emit<T>(
      event: InnerEvent | string,
      ...rest: [GenericEventData<T>?] | [Options, GenericEventData<T>?]
    ): void {
      const payload = (rest as unknown[]).findLast(isRecord);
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
});
