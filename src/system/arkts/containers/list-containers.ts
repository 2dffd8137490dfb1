import { platformError } from '../../../platform/platform-error.js';
import {
  checkIndex,
  checkNotEmpty,
  filled,
  ITEMS,
  itemsBetween,
  SearchableSequence,
  SortableSequence,
} from './sequence.js';

const NO_SUCH_ELEMENT = 10200017;
const INITIAL_CAPACITY = 10;
const CAPACITY = Symbol('capacity');

abstract class GrowingList<T> extends SortableSequence<T> {
  /** @internal */
  [CAPACITY] = INITIAL_CAPACITY;

  /** `toIndex` is not included. */
  removeByRange(fromIndex: number, toIndex: number): void {
    this[ITEMS].splice(fromIndex, itemsBetween(this, fromIndex, toIndex).length);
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
}

/** A list that grows as needed. */
export class ArrayList<T> extends GrowingList<T> {
  /** `toIndex` is not included. */
  subArrayList(fromIndex: number, toIndex: number): ArrayList<T> {
    return filled(new ArrayList<T>(), itemsBetween(this, fromIndex, toIndex));
  }

  clone(): ArrayList<T> {
    return filled(new ArrayList<T>(), this[ITEMS]);
  }
}

/** The deprecated forerunner of `ArrayList`. */
export class Vector<T> extends GrowingList<T> {
  get(index: number): T {
    return this[index] as T;
  }

  set(index: number, element: T): T {
    return (this[index] = element);
  }

  getFirstElement(): T {
    return this[ITEMS][0] as T;
  }

  getLastElement(): T {
    return this[ITEMS].at(-1) as T;
  }

  getIndexFrom(element: T, index: number): number {
    return this[ITEMS].indexOf(element, Math.max(index, 0));
  }

  getLastIndexFrom(element: T, index: number): number {
    return this[ITEMS].lastIndexOf(element, Math.max(index, 0));
  }

  /** `toIndex` is not included. */
  subVector(fromIndex: number, toIndex: number): Vector<T> {
    return filled(new Vector<T>(), itemsBetween(this, fromIndex, toIndex));
  }

  clone(): Vector<T> {
    return filled(new Vector<T>(), this[ITEMS]);
  }

  setLength(newSize: number): void {
    this[ITEMS].length = newSize;
  }

  copyToArray(array: T[]): void {
    this.forEach((value, index) => (array[index] = value));
  }

  override toString(): string {
    return this[ITEMS].join();
  }
}

/** A singly linked list on a device. Reading where there is nothing gives `undefined`. */
export class List<T> extends SortableSequence<T> {
  get(index: number): T {
    return this[ITEMS][index] as T;
  }

  set(index: number, element: T): T {
    return (this[index] = element);
  }

  getFirst(): T {
    return this[ITEMS][0] as T;
  }

  getLast(): T {
    return this[ITEMS].at(-1) as T;
  }

  /** `toIndex` is not included. */
  getSubList(fromIndex: number, toIndex: number): List<T> {
    return filled(new List<T>(), itemsBetween(this, fromIndex, toIndex));
  }

  /** Whether `other` is a `List` with the same elements in the same order. */
  equal(other: unknown): boolean {
    return (
      other instanceof List &&
      other.length === this.length &&
      this[ITEMS].every((item, index) => item === other.get(index))
    );
  }
}

/** A doubly linked list on a device. Reading where there is nothing gives `undefined`. */
export class LinkedList<T> extends SearchableSequence<T> {
  get(index: number): T {
    return this[ITEMS][index] as T;
  }

  set(index: number, element: T): T {
    return (this[index] = element);
  }

  getFirst(): T {
    return this[ITEMS][0] as T;
  }

  getLast(): T {
    return this[ITEMS].at(-1) as T;
  }

  /** Unlike the other lists, this one takes the index first. */
  insert(index: number, element: T): void {
    this[ITEMS].splice(checkIndex(index, this.length), 0, element);
  }

  addFirst(element: T): void {
    this[ITEMS].unshift(element);
  }

  removeFirst(): T {
    checkNotEmpty(this);
    return this[ITEMS].shift() as T;
  }

  removeLast(): T {
    checkNotEmpty(this);
    return this[ITEMS].pop() as T;
  }

  removeFirstFound(element: T): boolean {
    return removeFound(this, this.getIndexOf(element));
  }

  removeLastFound(element: T): boolean {
    return removeFound(this, this.getLastIndexOf(element));
  }

  clone(): LinkedList<T> {
    return filled(new LinkedList<T>(), this[ITEMS]);
  }
}

function removeFound<T>(list: LinkedList<T>, index: number): true {
  checkNotEmpty(list);
  if (index === -1) {
    throw platformError(NO_SUCH_ELEMENT, 'The element does not exist in this container.', {
      id: 'no-such-element',
      hint: 'The list has no such element. Check with has() first, or use remove(), which returns false.',
    });
  }
  list.removeByIndex(index);
  return true;
}
