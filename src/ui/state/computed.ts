import type { Device } from '../../device/device.js';
import { cancelReaction, type Reaction, reactSoon, runOnce } from './reactions.js';
import { readStored, writeStored } from './traced.js';
import { Reader } from './tracking.js';

type Compute = (this: object) => unknown;

const gettersByPrototype = new WeakMap<object, Map<string, Compute>>();
const stopsByInstance = new WeakMap<object, Map<string, () => void>>();
let lastOrder = 0;

/** `@Computed`. It is an ordinary getter until it has been started. */
export function declareComputed(prototype: object, key: string, { get }: { get: Compute }): void {
  gettersByPrototype.set(prototype, new Map(gettersByPrototype.get(prototype)).set(key, get));
}

export const hasComputed = (prototype: object): boolean => gettersByPrototype.has(prototype);

/** Starts the computed values that one class declares, and returns the functions that stop them. */
export function startComputed(device: Device, instance: object, prototype: object): (() => void)[] {
  const getters = gettersByPrototype.get(prototype);
  if (!getters) return [];
  const stops = stopsByInstance.get(instance) ?? new Map<string, () => void>();
  stopsByInstance.set(instance, stops);
  for (const [key, compute] of getters) {
    // A subclass takes the name over.
    stops.get(key)?.();
    stops.set(key, keepComputed(device, instance, key, compute));
  }
  return [...stops.values()];
}

/** Reading it gives the last result, also in the code that has just changed what it depends on. */
function keepComputed(device: Device, instance: object, key: string, compute: Compute): () => void {
  const cached = `___comp_cached_${key}`;
  const reader = new Reader(() => reactSoon(reaction));
  const reaction: Reaction = {
    device,
    stage: 'compute',
    name: `the @Computed ${key} of ${instance.constructor.name}`,
    order: ++lastOrder,
    run() {
      const value = reader.run(() => compute.call(instance));
      writeStored(instance, key, cached, value);
    },
  };
  Object.defineProperty(instance, key, {
    get: () => readStored(instance, key, cached),
    set() {
      throw new Error(`@Computed ${key} is readonly, cannot set value for it`);
    },
    enumerable: true,
    configurable: true,
  });
  runOnce(reaction, 1);
  return () => {
    reader.stop();
    cancelReaction(reaction);
  };
}
