// The decorators that make an app's own classes observable.
import type { Device } from '../../device/device.js';
import { declareComputed, hasComputed, startComputed } from './computed.js';
import { declareMonitor, type Handler, hasMonitors, startMonitors } from './monitors.js';
import { markTracked, observe } from './observed.js';
import { reactSoon } from './reactions.js';
import { STORED_PREFIX, trace } from './traced.js';
import { currentReader } from './tracking.js';

export type Class = new (...args: unknown[]) => object;

const typesByPrototype = new WeakMap<object, Map<string, Class>>();

/** The class that `@Type` gives a property of `instance`. */
export function declaredType(instance: object | null, key: string): Class | undefined {
  if (!instance) return undefined;
  const own = typesByPrototype.get(instance)?.get(key);
  return own ?? declaredType(Object.getPrototypeOf(instance) as object | null, key);
}

/** A class whose instances pass through `finish`. It keeps its name, and its static members. */
function afterConstruction(Original: Class, finish: (instance: object) => object): Class {
  return new Proxy(Original, {
    construct: (_, args, newTarget) =>
      finish(Reflect.construct(Original, args, newTarget) as object),
  });
}

/** The names in such JSON surprise those who read it back. */
function explainJson(device: Device, { name, prototype }: Class): void {
  const stored = Object.keys(prototype as object).find((key) => key.startsWith(STORED_PREFIX));
  if (stored === undefined || 'toJSON' in prototype) return;
  Object.defineProperty(prototype, 'toJSON', {
    value(this: object): object {
      // A loop's default key is JSON too, and so is what PersistenceV2 saves.
      if (currentReader()) return this;
      device.hints.report(
        'traced-json',
        `JSON.stringify gives the @Trace properties of ${name} a prefix, as in "${stored}", as ` +
          'it does on a device. Copy the fields into a plain object before you store it.',
      );
      return this;
    },
    writable: true,
    configurable: true,
  });
}

/** Its computed values and monitors start late, so they miss what is set just after `new`. */
function observedV2(device: Device, Original: Class): Class {
  const prototype = Original.prototype as object;
  explainJson(device, Original);
  if (!hasComputed(prototype) && !hasMonitors(prototype)) return Original;
  return afterConstruction(Original, (instance) => {
    const run = (): void => {
      startComputed(device, instance, prototype);
      startMonitors(device, instance, prototype);
    };
    reactSoon({ device, stage: 'start', name: Original.name, run });
    return instance;
  });
}

export function classDecorators(device: Device): Record<string, unknown> {
  const monitor =
    (isSync: boolean) =>
    (...given: unknown[]) =>
    (prototype: object, _: string, { value: handler }: { value: Handler }) => {
      const paths = given.filter((path) => typeof path === 'string');
      const hasOptions = paths.length < given.length;
      const kind = isSync ? 'sync' : hasOptions ? 'async' : 'plain';
      declareMonitor(prototype, { kind, paths, handler });
    };
  return {
    Observed: (Original: Class) => afterConstruction(Original, observe),
    Track: markTracked,
    ObservedV2: (Original: Class) => observedV2(device, Original),
    Trace: trace,
    Computed: declareComputed,
    Monitor: monitor(false),
    SyncMonitor: monitor(true),
    Type: (type: Class) => (prototype: object, key: string) => {
      typesByPrototype.set(prototype, new Map(typesByPrototype.get(prototype)).set(key, type));
    },
  };
}
