// The decorators that make an app's own classes observable.
import type { Device } from '../../device/device.js';
import { isRendering } from './observed-collections.js';
import { declareMonitor, startMonitors } from './monitors.js';
import { markTracked, observe } from './observed.js';
import { Traced } from './traced.js';
import { computed, untracked } from './tracking.js';

export type Class = new (...args: unknown[]) => object;

const tracedByPrototype = new WeakMap<object, string[]>();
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

/** Each instance gets an accessor of its own, so that the property is listed as any other is. */
function Trace(holder: object, key: string): void {
  const install = (instance: object, value: unknown, enumerable: boolean): Traced => {
    const variable = new Traced(value);
    Object.defineProperty(instance, key, {
      get: () => variable.get(),
      set(next: unknown) {
        variable.set(next);
        if (!enumerable) Object.defineProperty(instance, key, { enumerable: (enumerable = true) });
      },
      enumerable,
      configurable: true,
    });
    return variable;
  };
  if (typeof holder === 'function') return void install(holder, Reflect.get(holder, key), true);
  tracedByPrototype.set(holder, [...(tracedByPrototype.get(holder) ?? []), key]);
  Object.defineProperty(holder, key, {
    get(this: object) {
      return this === holder ? undefined : install(this, undefined, false).get();
    },
    set(this: object, value: unknown) {
      install(this, value, true);
    },
    configurable: true,
  });
}

function Computed(_: object, __: string, descriptor: PropertyDescriptor): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on each instance
  const compute = descriptor.get as (this: object) => unknown;
  const values = new WeakMap<object, { readonly value: unknown }>();
  descriptor.get = function (this: object): unknown {
    if (!values.has(this))
      values.set(
        this,
        computed(() => compute.call(this)),
      );
    return values.get(this)!.value;
  };
}

/** A device stores a traced property under another name, and `JSON.stringify` shows that one. */
function explainJson(device: Device, { name, prototype }: Class): void {
  const [key] = tracedByPrototype.get(prototype as object) ?? [];
  if (key === undefined || 'toJSON' in prototype) return;
  Object.defineProperty(prototype, 'toJSON', {
    value(this: object): object {
      // A loop's default key is JSON too.
      if (isRendering()) return this;
      device.hints.report(
        'traced-json',
        `On a device, JSON.stringify gives the @Trace properties of ${name} a prefix, as in ` +
          `"__ob_${key}". Copy the fields into a plain object before you store it.`,
      );
      return this;
    },
    writable: true,
    configurable: true,
  });
}

export function classDecorators(device: Device): Record<string, unknown> {
  const monitor =
    (isSync: boolean) =>
    (...paths: string[]) =>
    (prototype: object, method: string) =>
      declareMonitor(prototype, { paths, method, isSync });
  return {
    Observed: (Original: Class) => afterConstruction(Original, observe),
    Track: markTracked,
    ObservedV2(Original: Class) {
      explainJson(device, Original);
      return afterConstruction(Original, (instance) => {
        untracked(() => startMonitors(device, instance, Original.prototype as object));
        return instance;
      });
    },
    Trace,
    Computed,
    Monitor: monitor(false),
    SyncMonitor: monitor(true),
    Type: (type: Class) => (prototype: object, key: string) => {
      typesByPrototype.set(prototype, new Map(typesByPrototype.get(prototype)).set(key, type));
    },
  };
}
