import { parameterError } from '../../../platform/parameter-error.js';
import { checkIndex } from './sequence.js';
import { SortedMap } from './sorted-map.js';

/** A map from whole numbers, in their order. What is not there reads as `undefined`. */
export class PlainArray<T> {
  readonly #entries = new SortedMap<number, T>((first, second) => first - second);

  get length(): number {
    return this.#entries.size;
  }

  isEmpty(): boolean {
    return this.length === 0;
  }

  add(key: number, value: T): void {
    this.#entries.set(checkKey(key), value);
  }

  has(key: number): boolean {
    return this.#entries.has(checkKey(key));
  }

  get(key: number): T {
    return this.#entries.get(checkKey(key));
  }

  getIndexOfKey(key: number): number {
    return this.#entries.indexOf(checkKey(key));
  }

  getIndexOfValue(value: T): number {
    return this.#entries.pairs.findIndex((pair) => pair[1] === value);
  }

  getKeyAt(index: number): number {
    return this.#entries.keyAt(index);
  }

  getValueAt(index: number): T {
    return this.#entries.valueAt(checkIndex(index, this.length - 1));
  }

  setValueAt(index: number, value: T): void {
    this.add(this.getKeyAt(checkIndex(index, this.length - 1)), value);
  }

  remove(key: number): T {
    return this.removeAt(this.getIndexOfKey(key));
  }

  removeAt(index: number): T {
    const value = this.#entries.valueAt(index);
    this.#entries.deleteAt(index);
    return value;
  }

  /** Returns how many were removed. */
  removeRangeFrom(index: number, size: number): number {
    checkIndex(size, Infinity, 'size', 1);
    return this.#entries.pairs.splice(checkIndex(index, this.length - 1), size).length;
  }

  clear(): void {
    this.#entries.clear();
  }

  clone(): PlainArray<T> {
    const copy = new PlainArray<T>();
    for (const [key, value] of this) copy.add(key, value);
    return copy;
  }

  forEach(callback: (value: T, key: number, array: this) => void, thisArg?: unknown): void {
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  toString(): string {
    return [...this].map((pair) => pair.map(String).join(':')).join();
  }

  [Symbol.iterator](): IterableIterator<[number, T]> {
    return this.#entries[Symbol.iterator]();
  }
}

function checkKey(key: number): number {
  if (Number.isInteger(key)) return key;
  throw parameterError('PlainArray', 'a whole number as key', key);
}
