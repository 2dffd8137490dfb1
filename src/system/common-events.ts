import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';
import { asyncMethod } from '../platform/async-method.js';
import { notifyListener } from '../platform/calls.js';

interface Subscriber {
  readonly events: readonly unknown[];
}

type Listener = (error: null, data: object) => unknown;

/** Events that an app publishes to itself, as some do when their data has changed. */
export function commonEventModule(device: Device): object {
  const listeners = new Map<Subscriber, Listener>();
  const createSubscriberSync = (info: Subscriber): Subscriber => {
    if (
      info.events.some((event) => typeof event !== 'string' || event.startsWith('usual.event.'))
    ) {
      device.hints.explain(
        'system-event',
        "The system's own common events are not emulated. A subscriber hears only what the app publishes.",
      );
    }
    const subscriber = { events: [...info.events], getSubscribeInfoSync: () => info };
    return subscriber;
  };
  const publish = (event: string, options?: unknown): void => {
    const { code = 0, data = '', parameters = {} } = isRecord(options) ? options : {};
    const { bundleName } = device.host.settings;
    const json = JSON.stringify({ event, bundleName, code, data, parameters });
    for (const [subscriber, listener] of listeners) {
      if (!subscriber.events.includes(event)) continue;
      const isHeard = (): boolean => listeners.has(subscriber) && !device.stopped;
      notifyListener(
        device,
        'common event',
        () => isHeard() && listener(null, JSON.parse(json) as object),
      );
    }
  };
  return {
    createSubscriberSync,
    createSubscriber: asyncMethod(device, 'createSubscriber', createSubscriberSync),
    publish: asyncMethod(device, 'publish', publish),
    subscribe: (subscriber: Subscriber, listener: Listener) =>
      void listeners.set(subscriber, listener),
    unsubscribe: asyncMethod(
      device,
      'unsubscribe',
      (subscriber: Subscriber) => void listeners.delete(subscriber),
    ),
  };
}
