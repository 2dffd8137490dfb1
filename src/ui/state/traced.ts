// State management V2 sees single properties, wherever their object is held.
import {
  canBeProxied,
  collectionMember,
  isCollection,
  V2_MUTATORS,
} from './observed-collections.js';
import { isV2Compatible, ownersOf } from './observed.js';
import { Atom, Atoms, currentReader } from './tracking.js';
import { isV2, markV2 } from './versions.js';

/** A `@Trace` property is an accessor of its class. The instance holds the value under this prefix. */
export const STORED_PREFIX = '__ob_';

/** A collection's atoms. Whoever gets it from a variable follows its shape, even without looking in. */
const [SHAPE, CONTENT] = [Symbol('shape'), Symbol('content')];

const ANY = Symbol('any');

const atomsByObject = new WeakMap<object, Atoms>();
const targets = new WeakMap<object, object>();
const deepProxies = new WeakMap<object, object>();
const innerProxies = new WeakMap<object, object>();

function read(object: object, key: unknown): void {
  if (!currentReader()) return;
  if (!atomsByObject.has(object)) atomsByObject.set(object, new Atoms());
  atomsByObject.get(object)!.read(key);
}

function changed(object: object, key: unknown): void {
  const atoms = atomsByObject.get(object);
  atoms?.changed(key);
  if (key !== SHAPE) atoms?.changed(ANY);
}

/** Follows every change to the first level of `value`. */
export function readWhole(value: unknown): void {
  if (typeof value === 'object' && value !== null) read(targetOf(value), ANY);
}

export function targetOf<T>(value: T): T {
  return (targets.get(value as object) as T | undefined) ?? value;
}

export function isMadeObserved(value: unknown): boolean {
  return value !== undefined && deepProxies.get(targetOf(value) as object) === value;
}

/** `UIUtils.makeObserved`: every object in it is observed, at any depth. */
export function makeObserved<T>(value: T): T {
  if (!canBeProxied(value) || targets.has(value) || isV2(value) || ownersOf(value)) return value;
  if (!deepProxies.has(value)) deepProxies.set(value, proxyOf(value, makeObserved));
  return deepProxies.get(value) as T;
}

const needsProxy = (value: unknown): value is object =>
  isCollection(value) && !targets.has(value) && !isV2Compatible(value);

function innerOf(value: unknown): unknown {
  if (!needsProxy(value)) return value;
  if (!innerProxies.has(value)) innerProxies.set(value, proxyOf(value, innerOf));
  return innerProxies.get(value);
}

/**
 * What a variable gives out, and holds from then on. A collection gets a new proxy, so to assign
 * the same raw collection again is a change.
 */
function givenOut(value: unknown): unknown {
  if (!isCollection(value)) return value;
  read(targetOf(value), SHAPE);
  return needsProxy(value) ? proxyOf(value, innerOf) : value;
}

function proxyOf(target: object, wrap: (part: unknown) => unknown): object {
  const collection = isCollection(target);
  const reshaped = (): void => [SHAPE, CONTENT].forEach((key) => changed(target, key));
  const proxy: object = new Proxy(target, {
    get(_, key) {
      read(target, collection ? CONTENT : key);
      if (!collection) return wrap(Reflect.get(target, key, proxy));
      if (key === 'get' && target instanceof Map) return (name: unknown) => wrap(target.get(name));
      return wrap(collectionMember(target, key, proxy, V2_MUTATORS, reshaped));
    },
    set(_, key, next) {
      if (key in target && targetOf(Reflect.get(target, key)) === targetOf(next)) return true;
      const resizes = collection && (key === 'length' || !(key in target));
      if (!Reflect.set(target, key, next)) return false;
      if (resizes) reshaped();
      else changed(target, collection ? CONTENT : key);
      return true;
    },
  });
  targets.set(proxy, target);
  return proxy;
}

/** `@Trace`, on a prototype or, for a static property, on the class. */
export function trace(holder: object, key: string): void {
  const stored = STORED_PREFIX + key;
  markV2(holder);
  Reflect.set(holder, stored, Reflect.get(holder, key));
  Object.defineProperty(holder, key, {
    get(this: object) {
      return readStored(this, key, stored);
    },
    set(this: object, value: unknown) {
      writeStored(this, key, stored, value);
    },
    enumerable: true,
    configurable: true,
  });
}

/** Reads the property `key` of `object`, whose value lies in its property `stored`. */
export function readStored(object: object, key: string, stored: string): unknown {
  read(object, key);
  const held: unknown = Reflect.get(object, stored);
  const value = givenOut(held);
  if (!Object.is(value, held)) Reflect.set(object, stored, value);
  return value;
}

export function writeStored(object: object, key: string, stored: string, value: unknown): void {
  if (value === Reflect.get(object, stored)) return;
  Reflect.set(object, stored, value);
  changed(object, key);
}

/** An object's own properties as its code names them. Reading them is tracked. */
export function propertiesOf(object: object): [string, unknown][] {
  return Object.keys(object).map((stored) => {
    const isTraced = stored.startsWith(STORED_PREFIX) && isV2(object);
    const key = isTraced ? stored.slice(STORED_PREFIX.length) : stored;
    return [key, Reflect.get(object, key)];
  });
}

/** A V2 state variable of a struct. */
export class Traced {
  readonly #atom = new Atom();
  #value: unknown;

  constructor(value: unknown) {
    this.#value = value;
  }

  get(): unknown {
    this.#atom.read();
    return (this.#value = givenOut(this.#value));
  }

  set(value: unknown): void {
    if (value === this.#value) return;
    this.#value = value;
    this.#atom.changed();
  }
}
