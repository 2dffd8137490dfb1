/** A map. It keeps insertion order, which a device's does not. */
export class HashMap<K, V> {
  readonly #map = new Map<K, V>();

  get length(): number {
    return this.#map.size;
  }

  isEmpty(): boolean {
    return this.#map.size === 0;
  }

  hasKey(key: K): boolean {
    return this.#map.has(key);
  }

  hasValue(value: V): boolean {
    return [...this.#map.values()].includes(value);
  }

  /** `undefined` for a key that is not there, though the platform's type does not say so. */
  get(key: K): V {
    return this.#map.get(key) as V;
  }

  set(key: K, value: V): this {
    this.#map.set(key, value);
    return this;
  }

  setAll(map: HashMap<K, V>): void {
    for (const [key, value] of map) this.#map.set(key, value);
  }

  /** Returns the value that the key had. */
  remove(key: K): V {
    const value = this.get(key);
    this.#map.delete(key);
    return value;
  }

  /** False, and no change, for a key that is not there. */
  replace(key: K, newValue: V): boolean {
    if (!this.#map.has(key)) return false;
    this.#map.set(key, newValue);
    return true;
  }

  clear(): void {
    this.#map.clear();
  }

  forEach(callback: (value: V, key: K, map: HashMap<K, V>) => void, thisArg?: unknown): void {
    for (const [key, value] of this.#map) callback.call(thisArg, value, key, this);
  }

  keys(): IterableIterator<K> {
    return this.#map.keys();
  }

  values(): IterableIterator<V> {
    return this.#map.values();
  }

  entries(): IterableIterator<[K, V]> {
    return this.#map.entries();
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }
}
