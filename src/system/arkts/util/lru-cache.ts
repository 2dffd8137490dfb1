import { parameterError } from '../../../platform/parameter-error.js';

const DEFAULT_CAPACITY = 64;

/** A map that drops the least recently used entry when it is full. It iterates oldest first. */
export class LRUCache<K, V> {
  readonly #entries = new Map<K, V>();
  readonly #counts = { put: 0, match: 0, miss: 0, create: 0, removal: 0 };
  #capacity = DEFAULT_CAPACITY;

  constructor(capacity = DEFAULT_CAPACITY) {
    this.#capacity = checkCapacity(capacity);
  }

  get length(): number {
    return this.#entries.size;
  }

  isEmpty(): boolean {
    return this.length === 0;
  }

  getCapacity(): number {
    return this.#capacity;
  }

  updateCapacity(newCapacity: number): void {
    this.#capacity = checkCapacity(newCapacity);
    this.#trim();
  }

  /** On a miss, keeps and returns what `createDefault` gives. */
  get(key: K): V | undefined {
    if (this.contains(key)) return this.#entries.get(key);
    const created = this.createDefault(key);
    if (created === undefined) return undefined;
    this.#counts.create++;
    return this.put(key, created);
  }

  /** Counts as a use of the key. */
  contains(key: K): boolean {
    const found = this.#entries.has(key);
    this.#counts[found ? 'match' : 'miss']++;
    if (found) this.#renew(key, this.#entries.get(key) as V);
    return found;
  }

  put(key: K, value: V): V {
    if (key === null || key === undefined || value === null || value === undefined) {
      throw parameterError(
        'put',
        'a key and a value',
        key === null || key === undefined ? key : value,
      );
    }
    this.#counts.put++;
    const former = this.#entries.get(key);
    this.#renew(key, value);
    if (former !== undefined) this.afterRemoval(false, key, former, value);
    this.#trim();
    return value;
  }

  remove(key: K): V | undefined {
    const former = this.#entries.get(key);
    if (this.#entries.delete(key)) this.afterRemoval(false, key, former as V, null as V);
    return former;
  }

  clear(): void {
    for (const key of this.keys()) this.remove(key);
  }

  /** For a subclass to override: called when an entry was evicted, removed or replaced. */
  afterRemoval(isEvict: boolean, key: K, value: V, newValue: V): void;
  afterRemoval(): void {}

  /** For a subclass to override: the value for a key that `get` misses. */
  createDefault(key: K): V;
  createDefault(): unknown {
    return undefined;
  }

  getPutCount(): number {
    return this.#counts.put;
  }

  getMatchCount(): number {
    return this.#counts.match;
  }

  getMissCount(): number {
    return this.#counts.miss;
  }

  getCreateCount(): number {
    return this.#counts.create;
  }

  /** How many entries were evicted for lack of room. */
  getRemovalCount(): number {
    return this.#counts.removal;
  }

  keys(): K[] {
    return [...this.#entries.keys()];
  }

  values(): V[] {
    return [...this.#entries.values()];
  }

  /** Over a copy, because a `get` in the loop moves its entry to the end. */
  entries(): IterableIterator<[K, V]> {
    return [...this.#entries].values();
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  toString(): string {
    const { match, miss } = this.#counts;
    const rate = match && (100 * match) / (match + miss);
    return `LRUCache[ maxSize = ${this.#capacity}, hits = ${match}, misses = ${miss}, hitRate = ${rate}% ]`;
  }

  #renew(key: K, value: V): void {
    this.#entries.delete(key);
    this.#entries.set(key, value);
  }

  #trim(): void {
    for (const [key, value] of this.#entries) {
      if (this.length <= this.#capacity) return;
      this.#entries.delete(key);
      this.#counts.removal++;
      this.afterRemoval(true, key, value, null as V);
    }
  }
}

function checkCapacity(capacity: number): number {
  if (Number.isInteger(capacity) && capacity > 0) return capacity;
  throw parameterError('LRUCache', 'a whole number above 0 as capacity', capacity);
}
