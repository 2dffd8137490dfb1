import { isRecord } from '../base/guards.js';
import { nullErrorMethod, type AsyncMethodWithOption } from '../platform/async-method.js';
import { notifyListener } from '../platform/calls.js';
import { parameterError } from '../platform/parameter-error.js';
import { openNamespace } from './stand-ins/open-namespace.js';
import { perDevice } from '../platform/platform-module.js';
import type { Untyped } from './stand-ins/placeholder.js';
import type { AsyncCallback } from '../platform/platform-error.js';

export type CommonEventSubscribeInfo = { events: string[]; [other: string]: Untyped };
export type CommonEventSubscriber = { getSubscribeInfoSync(): CommonEventSubscribeInfo };
export type CommonEventPublishData = Partial<Omit<CommonEventData, 'event'>>;

export interface CommonEventData {
  event: string;
  bundleName?: string;
  code?: number;
  data?: string;
  parameters?: Record<string, Untyped>;
}

type Listener = AsyncCallback<CommonEventData>;

/** Events that an app publishes to itself, as some do when their data has changed. */
export default perDevice((device) => {
  const listeners = new Map<object, Listener>();
  const heardBy = new WeakMap<object, unknown[]>();
  const isThisApp = (name: unknown): boolean => !name || name === device.bundleName;
  const createSubscriberSync = (info: CommonEventSubscribeInfo): CommonEventSubscriber => {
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
    return subscriber as CommonEventSubscriber;
  };
  const publish = (event: string, options?: CommonEventPublishData): void => {
    const {
      code = 0,
      data = '',
      parameters = {},
      bundleName: to,
    } = isRecord(options) ? options : {};
    if (!isThisApp(to)) return;
    const { bundleName } = device;
    const json = JSON.stringify({ event, bundleName, code, data, parameters });
    for (const [subscriber, listener] of listeners) {
      if (!heardBy.get(subscriber)?.includes(event)) continue;
      const isHeard = (): boolean => listeners.has(subscriber) && !device.stopped;
      notifyListener(
        device,
        'common event',
        () => isHeard() && listener(null as never, JSON.parse(json) as CommonEventData),
      );
    }
  };
  return {
    createSubscriberSync,
    createSubscriber: nullErrorMethod(device, 'createSubscriber', createSubscriberSync),
    publish: nullErrorMethod(device, 'publish', publish) as AsyncMethodWithOption<
      [event: string],
      CommonEventPublishData,
      void
    >,
    subscribe: (subscriber: object, listener: Listener) => void listeners.set(subscriber, listener),
    unsubscribe: nullErrorMethod(
      device,
      'unsubscribe',
      (subscriber: object) => void listeners.delete(subscriber),
    ),
  };
});
