// These keep their keys in the order of a hash, so a position says nothing about when a key came.
import { MapContainer, SetContainer } from './keyed.js';
import { ascending, checkIndex } from './sequence.js';
import { type Order, SortedMap } from './sorted-map.js';

export class LightWeightMap<K, V> extends MapContainer<K, V> {
  readonly #entries: SortedMap<K, V>;

  constructor() {
    const entries = new SortedMap<K, V>(hashOrder());
    super(entries);
    this.#entries = entries;
  }

  hasAll(map: LightWeightMap<K, V>): boolean {
    return [...map].every(([key, value]) => this.hasKey(key) && this.get(key) === value);
  }

  /** Capacity cannot be observed, so this only checks its argument. */
  increaseCapacityTo(minimumCapacity: number): void {
    checkIndex(minimumCapacity, Infinity, 'minimumCapacity', -Infinity);
  }

  getIndexOfKey(key: K): number {
    return this.#entries.indexOf(key);
  }

  getIndexOfValue(value: V): number {
    return [...this.values()].indexOf(value);
  }

  getKeyAt(index: number): K {
    return this.#entries.keyAt(checkIndex(index, this.length - 1));
  }

  getValueAt(index: number): V {
    return this.#entries.valueAt(checkIndex(index, this.length - 1));
  }

  setValueAt(index: number, newValue: V): boolean {
    return this.replace(this.getKeyAt(index), newValue);
  }

  removeAt(index: number): boolean {
    return this.#entries.deleteAt(index);
  }

  override toString(): string {
    return [...this].map((pair) => pair.map(String).join(':')).join();
  }
}

export class LightWeightSet<T> extends SetContainer<T> {
  readonly #entries: SortedMap<T, T>;

  constructor() {
    const entries = new SortedMap<T, T>(hashOrder());
    super(entries);
    this.#entries = entries;
  }

  /** Whether anything was new. */
  addAll(set: LightWeightSet<T>): boolean {
    return [...set].filter((value) => this.add(value)).length > 0;
  }

  hasAll(set: LightWeightSet<T>): boolean {
    return [...set].every((value) => this.has(value));
  }

  /** Whether `other`, a set or an array, has the same values in the same order. */
  equal(other: unknown): boolean {
    if (!(other instanceof LightWeightSet || Array.isArray(other))) return false;
    const values = [...(other as Iterable<unknown>)];
    return (
      values.length === this.length &&
      values.every((value, index) => value === this.getValueAt(index))
    );
  }

  increaseCapacityTo(minimumCapacity: number): void {
    checkIndex(minimumCapacity, Infinity, 'minimumCapacity', this.length + 1);
  }

  getIndexOf(value: T): number {
    return this.#entries.indexOf(value);
  }

  getValueAt(index: number): T {
    return this.#entries.keyAt(index);
  }

  /** Returns the value, or `undefined` if it was not there. */
  remove(value: T): T {
    return (this.#entries.delete(value) ? value : undefined) as T;
  }

  removeAt(index: number): boolean {
    return this.#entries.deleteAt(index);
  }

  toArray(): T[] {
    return [...this];
  }

  override toString(): string {
    return this.toArray().join();
  }
}

/** An integer is its own hash, and an object's is the order in which it was first seen. */
function hashOrder<K>(): Order<K> {
  const seen = new WeakMap<object, number>();
  let count = 0;
  const hashOf = (key: unknown): number => {
    if (Number.isInteger(key)) return key as number;
    if (key instanceof Object || (typeof key === 'object' && key !== null)) {
      if (!seen.has(key)) seen.set(key, count++);
      return seen.get(key) ?? 0;
    }
    const units = String(key).split('');
    return units.reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);
  };
  return (first, second) =>
    hashOf(first) - hashOf(second) ||
    ascending(typeof first, typeof second) ||
    (first === second ? 0 : ascending(String(first), String(second)));
}
