export type Order<K> = (first: K, second: K) => number;

/** A `Map` in the order of its keys, whose entries can also be reached by position. */
export class SortedMap<K, V> {
  readonly pairs: [K, V][] = [];

  constructor(private readonly order: Order<K>) {}

  get size(): number {
    return this.pairs.length;
  }

  /** The position of the first key that is not before `key`. */
  positionFor(key: K): number {
    let [low, high] = [0, this.pairs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.order(this.keyAt(middle), key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  indexOf(key: K): number {
    const index = this.positionFor(key);
    return index < this.size && this.order(this.keyAt(index), key) === 0 ? index : -1;
  }

  /** `undefined` outside the entries, as the containers give it despite their types. */
  keyAt(index: number): K {
    return this.pairs[index]?.[0] as K;
  }

  valueAt(index: number): V {
    return this.pairs[index]?.[1] as V;
  }

  keyBefore(key: K): K {
    return this.keyAt(this.positionFor(key) - 1);
  }

  keyAfter(key: K): K {
    return this.keyAt(this.positionFor(key) + Number(this.has(key)));
  }

  has(key: K): boolean {
    return this.indexOf(key) !== -1;
  }

  get(key: K): V {
    return this.valueAt(this.indexOf(key));
  }

  set(key: K, value: V): void {
    const pair = this.pairs[this.indexOf(key)];
    if (pair) pair[1] = value;
    else this.pairs.splice(this.positionFor(key), 0, [key, value]);
  }

  delete(key: K): boolean {
    return this.deleteAt(this.indexOf(key));
  }

  deleteAt(index: number): boolean {
    return index >= 0 && this.pairs.splice(index, 1).length > 0;
  }

  clear(): void {
    this.pairs.length = 0;
  }

  *[Symbol.iterator](): IterableIterator<[K, V]> {
    for (const [key, value] of this.pairs) yield [key, value];
  }
}
