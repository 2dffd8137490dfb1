// State management V1 sees the first level of an object, through a proxy that tells its owners.
import { canBeProxied, collectionMember, isChange, isCollection } from './observed-collections.js';

/** A state variable that holds an observed object. `key` is given for a class that uses `@Track`. */
export interface Owner {
  readInside(key: string, isTracked: boolean): void;
  changedInside(key?: string): void;
}

const observations = new WeakMap<object, { raw: object; owners: Set<Owner> }>();
const trackedByPrototype = new WeakMap<object, Set<string>>();

export function ownersOf(value: unknown): Set<Owner> | undefined {
  return observations.get(value as object)?.owners;
}

export function rawOf<T>(value: T): T {
  return (observations.get(value as object)?.raw as T | undefined) ?? value;
}

export function markTracked(prototype: object, key: string): void {
  trackedByPrototype.set(prototype, new Set(trackedKeysOf(prototype)).add(key));
}

function trackedKeysOf(object: object | null): Set<string> | undefined {
  if (!object) return undefined;
  return trackedByPrototype.get(object) ?? trackedKeysOf(Object.getPrototypeOf(object) as object);
}

/** As on a device, each call makes a new proxy, and a change through the raw object goes unseen. */
export function observe<T>(value: T): T {
  if (ownersOf(value) || !canBeProxied(value)) return value;
  const owners = new Set<Owner>();
  const tracked = trackedKeysOf(value);
  const collection = isCollection(value);
  const changed = (key?: string): void => {
    for (const owner of [...owners]) owner.changedInside(key);
  };
  const proxy = new Proxy(value, {
    get(target, key, receiver: object) {
      if (collection) return collectionMember(target, key, receiver, changed);
      if (tracked && typeof key === 'string' && Object.hasOwn(target, key)) {
        for (const owner of owners) owner.readInside(key, tracked.has(key));
      }
      return Reflect.get(target, key, receiver) as unknown;
    },
    set(target, key, next) {
      const before: unknown = Reflect.get(target, key);
      if (!Reflect.set(target, key, next)) return false;
      if (!isChange(before, next)) return true;
      if (!tracked) changed();
      else if (typeof key === 'string' && tracked.has(key)) changed(key);
      return true;
    },
  });
  observations.set(proxy, { raw: value, owners });
  return proxy;
}

/** The copy that a `@Prop` gets. It keeps classes, and what was observed is observed. */
export function deepCopy<T>(value: T, copies = new Map<object, object>()): T {
  const raw = rawOf(value);
  if (!canBeProxied(raw)) return value;
  if (copies.has(raw)) return copies.get(raw) as T;
  const copy = Object.setPrototypeOf(
    emptyLike(raw),
    Object.getPrototypeOf(raw) as object,
  ) as object;
  const result = raw === value ? copy : observe(copy);
  copies.set(raw, result);
  const copyOf = (item: unknown): unknown => deepCopy(item, copies);
  if (raw instanceof Map && copy instanceof Map) {
    for (const [key, item] of raw) copy.set(key, copyOf(item));
  } else if (raw instanceof Set && copy instanceof Set) {
    for (const item of raw) copy.add(copyOf(item));
  }
  for (const [key, item] of Object.entries(raw)) Reflect.set(copy, key, copyOf(item));
  return result as T;
}

function emptyLike(value: object): object {
  if (value instanceof Date) return new Date(value);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  return Array.isArray(value) ? [] : {};
}
