import type { SortedMap } from './sorted-map.js';

type Entries<K, V> = Map<K, V> | SortedMap<K, V>;

/** What the maps and sets share. */
abstract class Keyed<K, V> {
  readonly #entries: Entries<K, V>;

  protected constructor(entries: Entries<K, V>) {
    this.#entries = entries;
  }

  get length(): number {
    return this.#entries.size;
  }

  isEmpty(): boolean {
    return this.length === 0;
  }

  clear(): void {
    this.#entries.clear();
  }

  forEach(callback: (value: V, key: K, container: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this.#entries) callback.call(thisArg, value, key, this);
  }

  entries(): IterableIterator<[K, V]> {
    return this.#entries[Symbol.iterator]();
  }

  *values(): IterableIterator<V> {
    for (const [, value] of this.#entries) yield value;
  }
}

export abstract class MapContainer<K, V> extends Keyed<K, V> {
  readonly #entries: Entries<K, V>;

  protected constructor(entries: Entries<K, V>) {
    super(entries);
    this.#entries = entries;
  }

  hasKey(key: K): boolean {
    return this.#entries.has(key);
  }

  hasValue(value: V): boolean {
    return [...this.values()].includes(value);
  }

  /** `undefined` for a key that is not there, though the platform's type does not say so. */
  get(key: K): V {
    return this.#entries.get(key) as V;
  }

  set(key: K, value: V): this {
    this.#entries.set(key, value);
    return this;
  }

  setAll(map: MapContainer<K, V>): void {
    for (const [key, value] of map) this.set(key, value);
  }

  /** Returns the value that the key had. */
  remove(key: K): V {
    const value = this.get(key);
    this.#entries.delete(key);
    return value;
  }

  /** False, and no change, for a key that is not there. */
  replace(key: K, newValue: V): boolean {
    if (!this.hasKey(key)) return false;
    this.set(key, newValue);
    return true;
  }

  *keys(): IterableIterator<K> {
    for (const [key] of this.#entries) yield key;
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }
}

export abstract class SetContainer<T> extends Keyed<T, T> {
  readonly #entries: Entries<T, T>;

  protected constructor(entries: Entries<T, T>) {
    super(entries);
    this.#entries = entries;
  }

  has(value: T): boolean {
    return this.#entries.has(value);
  }

  /** False if the value was already there. */
  add(value: T): boolean {
    if (this.has(value)) return false;
    this.#entries.set(value, value);
    return true;
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }
}
