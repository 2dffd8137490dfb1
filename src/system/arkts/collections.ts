// `@arkts.collections`: the language's own containers, marked so that a task shares them.
import { isProxy } from 'node:util/types';
import { parameterError } from '../../platform/parameter-error.js';
import { isSendableObject, Sendable } from './sendable.js';

class SendableArray<T> extends Array<T> {
  /** A lone number is an item, not a length. */
  constructor(...items: T[]) {
    super();
    this.push(...items);
  }

  static create<T>(arrayLength: number, initialValue: T): SendableArray<T> {
    const array = new SendableArray<T>();
    array.extendTo(arrayLength, initialValue);
    return array;
  }

  static override from<T, U = T>(
    items: Iterable<T> | ArrayLike<T>,
    map?: (value: T, index: number) => U,
  ): SendableArray<U> {
    const array = new SendableArray<U>();
    Array.from(items).forEach((item, index) =>
      array.push(map ? map(item, index) : (item as unknown as U)),
    );
    return array;
  }

  static override of<T>(...items: T[]): SendableArray<T> {
    return new SendableArray(...items);
  }

  static override isArray(value: unknown): value is SendableArray<unknown> {
    return value instanceof SendableArray;
  }

  /** `map` and its kin pass a length. */
  static override get [Symbol.species](): ArrayConstructor {
    return function (length: number) {
      return SendableArray.create(length, undefined);
    } as unknown as ArrayConstructor;
  }

  override push(...items: T[]): number {
    return super.push(...items.map(shareable));
  }

  override unshift(...items: T[]): number {
    return super.unshift(...items.map(shareable));
  }

  extendTo(arrayLength: number, initialValue: T): void {
    while (this.length < arrayLength) this.push(initialValue);
  }

  shrinkTo(arrayLength: number): void {
    this.length = Math.min(this.length, arrayLength);
  }

  containsAll(elements: readonly T[]): boolean {
    return elements.every((element) => this.includes(element));
  }

  /** Whether anything was removed. */
  retainAll(kept: readonly T[] | ((element: T) => boolean)): boolean {
    const { length } = this;
    let count = 0;
    for (const item of this) {
      if (typeof kept === 'function' ? kept(item) : kept.includes(item)) this[count++] = item;
    }
    return (this.length = count) < length;
  }
}

class SendableMap<K, V> extends Map<K, V> {
  override set(key: K, value: V): this {
    return super.set(shareable(key), shareable(value));
  }

  containsValue(value: V): boolean {
    return [...this.values()].includes(value);
  }

  /** Returns the value that the key had. */
  put(key: K, value: V): V | undefined {
    const former = this.get(key);
    this.set(key, value);
    return former;
  }

  putAll(from: Map<K, V>): void {
    for (const [key, value] of from) this.set(key, value);
  }

  /** Returns the value that the key had. */
  remove(key: K): V | undefined {
    const former = this.get(key);
    this.delete(key);
    return former;
  }
}

class SendableSet<T> extends Set<T> {
  override add(value: T): this {
    return super.add(shareable(value));
  }
}

class SendableBuffer extends ArrayBuffer {}
class SendableInt8 extends Int8Array {}
class SendableUint8 extends Uint8Array {}
class SendableClamped extends Uint8ClampedArray {}
class SendableInt16 extends Int16Array {}
class SendableUint16 extends Uint16Array {}
class SendableInt32 extends Int32Array {}
class SendableUint32 extends Uint32Array {}
class SendableFloat32 extends Float32Array {}

[
  SendableArray,
  SendableMap,
  SendableSet,
  SendableBuffer,
  SendableInt8,
  SendableUint8,
  SendableClamped,
  SendableInt16,
  SendableUint16,
  SendableInt32,
  SendableUint32,
  SendableFloat32,
].forEach(Sendable);

export {
  SendableArray as Array,
  SendableMap as Map,
  SendableSet as Set,
  SendableBuffer as ArrayBuffer,
  SendableInt8 as Int8Array,
  SendableUint8 as Uint8Array,
  SendableClamped as Uint8ClampedArray,
  SendableInt16 as Int16Array,
  SendableUint16 as Uint16Array,
  SendableInt32 as Int32Array,
  SendableUint32 as Uint32Array,
  SendableFloat32 as Float32Array,
};

/** A proxy may stand in for an object of the system that is sendable on a device. */
function shareable<T>(value: T): T {
  if (typeof value !== 'object' || value === null || isSendableObject(value) || isProxy(value))
    return value;
  throw parameterError(
    'A container of collections',
    'only primitives, collections and objects of @Sendable classes',
    value,
  );
}
