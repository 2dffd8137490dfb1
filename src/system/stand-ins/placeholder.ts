import { inspect } from 'node:util';
import type { Device } from '../../device/device.js';
import { describePlace, notEmulated } from './not-emulated.js';
import { findSupplied, memberOf, type Place } from './registry.js';

/** The type of what is not emulated. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any use must compile
export type Untyped = any;

/** What `await`, serialisers and test frameworks look for to tell what kind of object they hold. */
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', 'nodeType', 'tagName', 'mock']);

/** Whether a platform module could have a member of this name. */
export function isMemberName(name: string | symbol): name is string {
  return typeof name === 'string' && /^[A-Za-z]/.test(name) && !PROBES.has(name);
}

/**
 * Stands where the emulator has nothing: any member can be read, and it can be extended, but a
 * call throws. It looks for a user's stand-in on each use, as imports run before a test's set-up.
 */
export function placeholder(device: Device, place: Place): object {
  const members = new Map<string, object>();
  const describe = (): string => `[not emulated: ${describePlace(place)}]`;
  const target = Object.defineProperties(function () {}, {
    [Symbol.toPrimitive]: { value: describe },
    [inspect.custom]: { value: describe },
    toString: { value: describe },
  });

  const self: object = new Proxy(target, {
    get(_, name, receiver) {
      if (!isMemberName(name) || name === 'prototype') return Reflect.get(target, name) as unknown;
      const supplied = findSupplied(device, memberOf(place, name));
      if (supplied) return supplied.value;
      // A subclass must not find its own unset static fields here.
      if (name in target || receiver !== self) return Reflect.get(target, name) as unknown;
      if (!members.has(name)) members.set(name, placeholder(device, memberOf(place, name)));
      return members.get(name);
    },
    // So that a test can spy on any member.
    has: (_, name) => isMemberName(name) || name in target,
    apply(_, __, args) {
      const supplied = findSupplied(device, place);
      if (typeof supplied?.value !== 'function') throw notEmulated(device, place, 'call');
      return Reflect.apply(supplied.value, supplied.holder, args) as unknown;
    },
    construct(_, args, newTarget) {
      const Supplied = findSupplied(device, place)?.value;
      const isSubclass = newTarget !== self;
      if (typeof Supplied !== 'function') {
        if (isSubclass) return Reflect.construct(Object, [], newTarget) as object;
        throw notEmulated(device, place, 'new');
      }
      Object.setPrototypeOf(target.prototype, Supplied.prototype as object);
      return Reflect.construct(Supplied, args, isSubclass ? newTarget : Supplied) as object;
    },
  });
  return self;
}

/** Gives an object that is emulated in part the rest of its members, as placeholders. */
export function addPlaceholders(
  device: Device,
  object: object,
  place: Place,
  names: readonly string[],
): void {
  for (const name of names) {
    const value = placeholder(device, memberOf(place, name));
    Object.defineProperty(object, name, { value, writable: true, configurable: true });
  }
}
