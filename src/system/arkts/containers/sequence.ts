import { parameterError } from '../../../platform/parameter-error.js';
import { platformError } from '../../../platform/platform-error.js';

const OUT_OF_RANGE = 10200001;
const EMPTY = 10200010;

// Indexing needs a proxy, and private fields cannot be reached through one.
export const ITEMS = Symbol('items');

/** What every linear container has: a length, iteration, and indexing with `[]`. */
export abstract class Sequence<T> {
  [index: number]: T;
  /** @internal */
  readonly [ITEMS]: T[] = [];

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

  forEach(callback: (value: T, index: number, container: this) => void, thisArg?: unknown): void {
    this[ITEMS].forEach((value, index) => callback.call(thisArg, value, index, this));
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this[ITEMS].values();
  }
}

/** What `ArrayList`, `Vector`, `List` and `LinkedList` share. */
export abstract class SearchableSequence<T> extends Sequence<T> {
  add(element: T): boolean {
    this[ITEMS].push(element);
    return true;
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

  clear(): void {
    this[ITEMS].length = 0;
  }

  convertToArray(): T[] {
    return [...this[ITEMS]];
  }
}

/** What `ArrayList`, `Vector` and `List` share. */
export abstract class SortableSequence<T> extends SearchableSequence<T> {
  isEmpty(): boolean {
    return this.length === 0;
  }

  insert(element: T, index: number): void {
    this[ITEMS].splice(checkIndex(index, this.length), 0, element);
  }

  replaceAllElements(
    callback: (value: T, index: number, list: this) => T,
    thisArg?: unknown,
  ): void {
    this.forEach(
      (value, index) => (this[ITEMS][index] = callback.call(thisArg, value, index, this)),
    );
  }

  sort(comparator: (first: T, second: T) => number = ascending): void {
    this[ITEMS].sort(comparator);
  }
}

export function ascending<T>(first: T, second: T): number {
  return first < second ? -1 : Number(first > second);
}

export function filled<T, S extends Sequence<T>>(sequence: S, items: readonly T[]): S {
  for (const item of items) sequence[ITEMS].push(item);
  return sequence;
}

/** The items from `fromIndex` up to, and without, `toIndex`. */
export function itemsBetween<T>(sequence: Sequence<T>, fromIndex: number, toIndex: number): T[] {
  checkIndex(fromIndex, sequence.length - 1, 'fromIndex');
  checkIndex(toIndex, sequence.length, 'toIndex', fromIndex + 1);
  return sequence[ITEMS].slice(fromIndex, toIndex);
}

export function checkIndex(index: number, max: number, name = 'index', min = 0): number {
  if (!Number.isInteger(index)) {
    throw parameterError('A container', `a whole number as ${name}`, index);
  }
  if (index >= min && index <= max) return index;
  const hint = max < min ? 'The list is empty.' : `It must be ${min} to ${max}, and is ${index}.`;
  throw platformError(OUT_OF_RANGE, `The value of "${name}" is out of range. ${hint}`, {
    id: 'index-out-of-range',
    hint,
  });
}

export function checkNotEmpty({ length }: { length: number }): void {
  if (length > 0) return;
  throw platformError(EMPTY, 'Container is empty.', {
    id: 'container-empty',
    hint: 'The container is empty. Check its length first.',
  });
}
