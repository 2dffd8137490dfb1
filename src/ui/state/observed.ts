// State management V1 sees the first level of an object, through a proxy that tells its owners.
import {
  canBeProxied,
  collectionMember,
  isCollection,
  V1_MUTATORS,
} from './observed-collections.js';
import { Atoms, currentReader } from './tracking.js';
import { isV2 } from './versions.js';

/** A state variable that holds an observed object. `key` is given for a class that uses `@Track`. */
export interface Owner {
  readInside(key: string, isTracked: boolean): void;
  changedInside(key?: string): void;
}

interface Observation {
  readonly raw: object;
  readonly owners: Set<Owner>;
  /** Set by `enableV2Compatibility`. */
  forV2?: Atoms;
}

const observations = new WeakMap<object, Observation>();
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
  const observation: Observation = { raw: value, owners: new Set() };
  const { owners } = observation;
  const tracked = trackedKeysOf(value);
  const collection = isCollection(value);
  const changed = (added: unknown[], key?: string): void => {
    for (const owner of [...owners]) owner.changedInside(tracked && key);
    if (!observation.forV2) return;
    added.forEach(enableV2Compatibility);
    observation.forV2.changed(collection ? undefined : key);
  };
  const proxy = new Proxy(value, {
    get(target, key, receiver: object) {
      if (observation.forV2 && isReadByV2()) observation.forV2.read(collection ? undefined : key);
      if (collection) return collectionMember(target, key, receiver, V1_MUTATORS, changed);
      if (tracked && typeof key === 'string' && Object.hasOwn(target, key)) {
        for (const owner of owners) owner.readInside(key, tracked.has(key));
      }
      return Reflect.get(target, key, receiver) as unknown;
    },
    set(target, key, next) {
      if (Reflect.get(target, key) === next) return true;
      if (!Reflect.set(target, key, next)) return false;
      if (!tracked || tracked.has(String(key))) changed([next], String(key));
      return true;
    },
  });
  observations.set(proxy, observation);
  return proxy;
}

function isReadByV2(): boolean {
  const owner = currentReader()?.owner;
  return owner === undefined || isV2(owner);
}

/** Lets V2 follow an object that V1 observes, and each such object that it holds or will hold. */
export function enableV2Compatibility<T>(value: T): T {
  const observation = observations.get(value as object);
  if (!observation || observation.forV2) return value;
  observation.forV2 = new Atoms();
  const { raw } = observation;
  const parts = raw instanceof Map || raw instanceof Set ? raw.values() : Object.values(raw);
  for (const part of parts) enableV2Compatibility(part);
  return value;
}

export function isV2Compatible(value: object): boolean {
  return observations.get(value)?.forV2 !== undefined;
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
