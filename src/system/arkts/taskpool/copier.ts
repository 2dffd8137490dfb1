import { types } from 'node:util';
import { isSendableObject } from '../sendable.js';
import { taskError } from './errors.js';

/** Copies values on their way to or from a task, as a device's serialisation does. */
export class Copier {
  /** The classes whose objects arrived without their methods. */
  readonly strippedClasses = new Set<string>();
  metProxy = false;
  readonly #copies = new Map<object, unknown>();
  readonly #moved: ArrayBuffer[] = [];

  /** `moves` says whether an `ArrayBuffer` is taken from its owner. */
  constructor(private readonly moves: (buffer: ArrayBuffer) => boolean = () => true) {}

  copyAll(values: readonly unknown[], what: string): unknown[] {
    const copies = values.map((value, index) => this.#copy(value, `${what} ${index + 1}`));
    // Only now, so that a refusal takes nothing away.
    structuredClone(undefined, { transfer: this.#moved.splice(0) });
    return copies;
  }

  #copy(value: unknown, place: string): unknown {
    if (types.isProxy(value)) {
      // What a skipped call gave is a proxy that can be called.
      if (typeof value === 'function') return value;
      this.metProxy = true;
    }
    if (typeof value === 'function' || typeof value === 'symbol' || types.isPromise(value)) {
      const kind = typeof value === 'object' ? 'promise' : typeof value;
      throw taskError(
        'not-copyable',
        `${place} is a ${kind}, which cannot pass between threads. Pass data, or an object of a @Sendable class.`,
      );
    }
    if (typeof value !== 'object' || value === null) return value;
    if (isSendableObject(value) || types.isSharedArrayBuffer(value)) return value;
    return this.#copies.get(value) ?? this.#copyObject(value, place);
  }

  #copyObject(value: object, place: string): unknown {
    const keep = <T>(copy: T): T => (this.#copies.set(value, copy), copy);
    if (types.isArrayBuffer(value)) {
      if (this.moves(value)) this.#moved.push(value);
      return keep(value.slice(0));
    }
    if (
      types.isDate(value) ||
      types.isRegExp(value) ||
      ArrayBuffer.isView(value) ||
      types.isBoxedPrimitive(value)
    ) {
      return keep(structuredClone(value));
    }
    if (value instanceof Map) {
      const map = keep(new Map());
      for (const [key, item] of value)
        map.set(this.#copy(key, `A key of ${place}`), this.#copy(item, `${place}, in a Map,`));
      return map;
    }
    if (value instanceof Set) {
      const set = keep(new Set());
      for (const item of value) set.add(this.#copy(item, `${place}, in a Set,`));
      return set;
    }
    const copy = keep<object>(
      Array.isArray(value) ? [] : types.isNativeError(value) ? structuredClone(value) : {},
    );
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (
      prototype &&
      Object.getPrototypeOf(copy) === Object.prototype &&
      prototype !== Object.prototype
    ) {
      this.strippedClasses.add(prototype.constructor.name);
    }
    for (const [name, item] of Object.entries(value)) {
      const member = {
        value: this.#copy(item, `${place}.${name}`),
        writable: true,
        enumerable: true,
        configurable: true,
      };
      Object.defineProperty(copy, name, member);
    }
    return copy;
  }
}
