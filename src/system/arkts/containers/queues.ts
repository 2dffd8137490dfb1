// Reading or popping an empty one gives `undefined`, though the platform's types do not say so.
import { ITEMS, Sequence } from './sequence.js';

/** First in, first out. */
export class Queue<T> extends Sequence<T> {
  add(element: T): boolean {
    this[ITEMS].push(element);
    return true;
  }

  getFirst(): T {
    return this[ITEMS][0] as T;
  }

  pop(): T {
    return this[ITEMS].shift() as T;
  }
}

/** A queue that is open at both ends. */
export class Deque<T> extends Sequence<T> {
  insertFront(element: T): void {
    this[ITEMS].unshift(element);
  }

  insertEnd(element: T): void {
    this[ITEMS].push(element);
  }

  has(element: T): boolean {
    return this[ITEMS].includes(element);
  }

  getFirst(): T {
    return this[ITEMS][0] as T;
  }

  getLast(): T {
    return this[ITEMS].at(-1) as T;
  }

  popFirst(): T {
    return this[ITEMS].shift() as T;
  }

  popLast(): T {
    return this[ITEMS].pop() as T;
  }
}

/** Last in, first out. It iterates from the bottom. */
export class Stack<T> extends Sequence<T> {
  isEmpty(): boolean {
    return this.length === 0;
  }

  push(item: T): T {
    this[ITEMS].push(item);
    return item;
  }

  peek(): T {
    return this[ITEMS].at(-1) as T;
  }

  pop(): T {
    return this[ITEMS].pop() as T;
  }

  /** The index from the bottom, or -1. */
  locate(element: T): number {
    return this[ITEMS].indexOf(element);
  }
}
