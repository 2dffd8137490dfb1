// Which values are shared between threads, as opposed to copied.
import { ownerOf } from '../../platform/context-owner.js';

/** Objects, and the prototypes of classes. */
const marked = new WeakSet<object>();

/** The decorator `@Sendable`. */
export function Sendable<T extends object>(target: T): T {
  marked.add(typeof target === 'function' ? Reflect.get(target, 'prototype') : target);
  return target;
}

export function isSendableObject(value: object): boolean {
  for (let link: unknown = value; link; link = Object.getPrototypeOf(link)) {
    if (marked.has(link)) return true;
  }
  return ownerOf(value) !== undefined;
}
