// These keep insertion order, which a device's do not.
import { MapContainer, SetContainer } from './keyed.js';

export class HashMap<K, V> extends MapContainer<K, V> {
  constructor() {
    super(new Map());
  }
}

export class HashSet<T> extends SetContainer<T> {
  readonly #entries: Map<T, T>;

  constructor() {
    const entries = new Map<T, T>();
    super(entries);
    this.#entries = entries;
  }

  remove(value: T): boolean {
    return this.#entries.delete(value);
  }
}
