import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';
import { asyncMethod } from '../platform/async-method.js';
import { notifyListener } from '../platform/calls.js';
import { parameterError } from '../platform/parameter-error.js';
import { openNamespace } from './stand-ins/open-namespace.js';

type Listener = (error: null, data: object) => unknown;

/** Events that an app publishes to itself, as some do when their data has changed. */
export function commonEventModule(device: Device): object {
  const listeners = new Map<object, Listener>();
  const heardBy = new WeakMap<object, unknown[]>();
  const isThisApp = (name: unknown): boolean => !name || name === device.host.settings.bundleName;
  const createSubscriberSync = (info: unknown): object => {
    if (!isRecord(info) || !Array.isArray(info.events)) {
      throw parameterError('createSubscriber', '{ events } with a list of names', info);
    }
    const events = [...(info.events as unknown[])];
    if (
      events.some((event) => typeof event !== 'string' || /^(usual|common)\.event\./.test(event))
    ) {
      device.hints.report(
        'system-event',
        "The system's own common events are not emulated. A subscriber hears only what the app publishes.",
      );
    }
    const subscriber = openNamespace(device, { getSubscribeInfoSync: () => info }, [
      { specifier: '@ohos.commonEventManager', path: ['CommonEventSubscriber'] },
    ]);
    if (isThisApp(info.publisherBundleName)) heardBy.set(subscriber, events);
    return subscriber;
  };
  const publish = (event: string, options?: unknown): void => {
    const {
      code = 0,
      data = '',
      parameters = {},
      bundleName: to,
    } = isRecord(options) ? options : {};
    if (!isThisApp(to)) return;
    const { bundleName } = device.host.settings;
    const json = JSON.stringify({ event, bundleName, code, data, parameters });
    for (const [subscriber, listener] of listeners) {
      if (!heardBy.get(subscriber)?.includes(event)) continue;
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
    subscribe: (subscriber: object, listener: Listener) => void listeners.set(subscriber, listener),
    unsubscribe: asyncMethod(
      device,
      'unsubscribe',
      (subscriber: object) => void listeners.delete(subscriber),
    ),
  };
}
