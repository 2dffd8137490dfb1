import { platformError } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';

const OUT_OF_RANGE = 10200001;
const INITIAL_CAPACITY = 10;

// Indexing needs a proxy, and private fields cannot be reached through one.
const ITEMS = Symbol('items');
const CAPACITY = Symbol('capacity');

/** A list that grows as needed, and that can be indexed with `[]`. */
export class ArrayList<T> {
  [index: number]: T;
  /** @internal */
  readonly [ITEMS]: T[] = [];
  /** @internal */
  [CAPACITY] = INITIAL_CAPACITY;

  constructor() {
    const isIndex = (name: string | symbol): boolean =>
      typeof name === 'string' && /^-?\d+$/.test(name);
    const items = this[ITEMS];
    return new Proxy(this, {
      get: (list, name, receiver): unknown =>
        isIndex(name)
          ? items[checkIndex(Number(name), items.length - 1)]
          : Reflect.get(list, name, receiver),
      set: (list, name, value, receiver) =>
        isIndex(name)
          ? Reflect.set(items, checkIndex(Number(name), items.length - 1), value)
          : Reflect.set(list, name, value, receiver),
    });
  }

  get length(): number {
    return this[ITEMS].length;
  }

  isEmpty(): boolean {
    return this.length === 0;
  }

  add(element: T): boolean {
    this[ITEMS].push(element);
    return true;
  }

  insert(element: T, index: number): void {
    this[ITEMS].splice(checkIndex(index, this.length), 0, element);
  }

  has(element: T): boolean {
    return this[ITEMS].includes(element);
  }

  getIndexOf(element: T): number {
    return this[ITEMS].indexOf(element);
  }

  getLastIndexOf(element: T): number {
    return this[ITEMS].lastIndexOf(element);
  }

  removeByIndex(index: number): T {
    return this[ITEMS].splice(checkIndex(index, this.length - 1), 1)[0] as T;
  }

  /** Removes the first that is equal. */
  remove(element: T): boolean {
    const index = this.getIndexOf(element);
    if (index !== -1) this.removeByIndex(index);
    return index !== -1;
  }

  /** `toIndex` is not included. */
  removeByRange(fromIndex: number, toIndex: number): void {
    checkRange(fromIndex, toIndex, this.length);
    this[ITEMS].splice(fromIndex, toIndex - fromIndex);
  }

  /** `toIndex` is not included. */
  subArrayList(fromIndex: number, toIndex: number): ArrayList<T> {
    checkRange(fromIndex, toIndex, this.length);
    return listOf(this[ITEMS].slice(fromIndex, toIndex));
  }

  replaceAllElements(
    callback: (value: T, index: number, list: ArrayList<T>) => T,
    thisArg?: unknown,
  ): void {
    this.forEach(
      (value, index) => (this[ITEMS][index] = callback.call(thisArg, value, index, this)),
    );
  }

  forEach(
    callback: (value: T, index: number, list: ArrayList<T>) => void,
    thisArg?: unknown,
  ): void {
    this[ITEMS].forEach((value, index) => callback.call(thisArg, value, index, this));
  }

  sort(comparator: (first: T, second: T) => number = ascending): void {
    this[ITEMS].sort(comparator);
  }

  clear(): void {
    this[ITEMS].length = 0;
  }

  clone(): ArrayList<T> {
    return listOf(this[ITEMS]);
  }

  convertToArray(): T[] {
    return [...this[ITEMS]];
  }

  getCapacity(): number {
    return Math.max(this[CAPACITY], this.length);
  }

  increaseCapacityTo(newCapacity: number): void {
    this[CAPACITY] = Math.max(this[CAPACITY], newCapacity);
  }

  trimToCurrentLength(): void {
    this[CAPACITY] = this.length;
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this[ITEMS].values();
  }
}

function ascending<T>(first: T, second: T): number {
  return first < second ? -1 : Number(first > second);
}

function listOf<T>(items: readonly T[]): ArrayList<T> {
  const list = new ArrayList<T>();
  for (const item of items) list.add(item);
  return list;
}

function checkIndex(index: number, max: number, name = 'index', min = 0): number {
  if (!Number.isInteger(index))
    throw parameterError('ArrayList', `a whole number as ${name}`, index);
  if (index >= min && index <= max) return index;
  const hint = max < min ? 'The list is empty.' : `It must be ${min} to ${max}, and is ${index}.`;
  throw platformError(OUT_OF_RANGE, `The value of "${name}" is out of range. ${hint}`, {
    id: 'index-out-of-range',
    hint,
  });
}

function checkRange(fromIndex: number, toIndex: number, length: number): void {
  checkIndex(fromIndex, length - 1, 'fromIndex');
  checkIndex(toIndex, length, 'toIndex', fromIndex + 1);
}
