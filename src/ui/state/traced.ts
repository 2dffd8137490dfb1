// State management V2 sees single properties, wherever their object is held.
import type { Variable } from './cell.js';
import { canBeProxied, collectionMember, isChange, isCollection } from './observed-collections.js';
import { Atom, Atoms } from './tracking.js';

const proxies = new WeakMap<object, object>();
const targets = new WeakMap<object, object>();

export function targetOf<T>(value: T): T {
  return (targets.get(value as object) as T | undefined) ?? value;
}

/** What a traced property gives out: a collection is observed, and with `deep` every object is. */
export function traced<T>(value: T, deep = false): T {
  if (!(deep ? canBeProxied(value) : isCollection(value))) return value;
  const target = value as object;
  if (targets.has(target)) return value;
  if (!proxies.has(target)) {
    const proxy = new Proxy(target, tracingHandler(isCollection(target), deep));
    proxies.set(target, proxy);
    targets.set(proxy, target);
  }
  return proxies.get(target) as T;
}

function tracingHandler(collection: boolean, deep: boolean): ProxyHandler<object> {
  const atoms = new Atoms();
  const atomOf = (key: unknown): unknown => (collection ? undefined : key);
  const changed = (key?: unknown): void => atoms.changed(atomOf(key));
  return {
    get(target, key, proxy: object) {
      atoms.read(atomOf(key));
      const member: unknown = collection
        ? collectionMember(target, key, proxy, changed)
        : Reflect.get(target, key, proxy);
      if (key !== 'get' || !(target instanceof Map)) return traced(member, deep);
      return (name: unknown) => traced<unknown>(target.get(name), deep);
    },
    set(target, key, next) {
      const before: unknown = Reflect.get(target, key);
      const done = Reflect.set(target, key, next);
      if (isChange(targetOf(before), targetOf(next))) changed(key);
      return done;
    },
  };
}

/** A V2 state variable, or a `@Trace` property. */
export class Traced implements Variable {
  readonly #atom = new Atom();
  #value: unknown;

  constructor(value: unknown) {
    this.#value = traced(value);
  }

  get(): unknown {
    this.#atom.read();
    return this.#value;
  }

  set(value: unknown): void {
    const before = this.#value;
    this.#value = traced(value);
    if (isChange(before, this.#value)) this.#atom.changed();
  }
}
