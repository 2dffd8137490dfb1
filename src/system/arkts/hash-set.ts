/** A set. It keeps insertion order, which a device's does not. */
export class HashSet<T> {
  readonly #set = new Set<T>();

  get length(): number {
    return this.#set.size;
  }

  isEmpty(): boolean {
    return this.#set.size === 0;
  }

  has(value: T): boolean {
    return this.#set.has(value);
  }

  /** False if the value was already there. */
  add(value: T): boolean {
    const isNew = !this.#set.has(value);
    this.#set.add(value);
    return isNew;
  }

  remove(value: T): boolean {
    return this.#set.delete(value);
  }

  clear(): void {
    this.#set.clear();
  }

  forEach(callback: (value: T, key: T, set: HashSet<T>) => void, thisArg?: unknown): void {
    for (const value of this.#set) callback.call(thisArg, value, value, this);
  }

  values(): IterableIterator<T> {
    return this.#set.values();
  }

  entries(): IterableIterator<[T, T]> {
    return this.#set.entries();
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }
}
