import type { Device } from '../../device/device.js';
import { describeAs, inert, inertHeir, isMemberName, markInert, skippedCall } from './inert.js';
import { describePlace, explainSkip, isSkipped, notEmulated } from './not-emulated.js';
import { moduleEnums } from './on-first-use.js';
import { watchAnswer, watched } from './real-waits.js';
import { findSupplied, memberOf, type Place } from './registry.js';
import { isPlainObject, overlay } from './overlay.js';

/** The type of what is not emulated. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any use must compile
export type Untyped = any;

/**
 * Stands where the emulator has nothing: any member can be read, and it can be extended, but a
 * call throws or is skipped. It looks for a user's stand-in on each use, as imports run before a
 * test's set-up. An enum needs no emulating, and is itself.
 */
export function placeholder(device: Device, place: Place): object {
  const declared = /^[A-Z]/.test(place.path.at(-1) ?? '') && moduleEnums.enumAt(place);
  if (declared) return declared;
  const members = new Map<string, object>();
  const origin = describePlace(place);
  const skip = { device, origin, method: place.path.at(-1) ?? '' };
  const skips = isSkipped(device, place);
  const target = function (): void {};

  const self: object = new Proxy(target, {
    get(_, name, receiver) {
      if (!isMemberName(name) || name === 'prototype') return Reflect.get(target, name) as unknown;
      const supplied = findSupplied(device, memberOf(place, name));
      if (supplied && !isPlainObject(supplied.value)) return watched(device, name, supplied.value);
      // A subclass must not find its own unset static fields here.
      if (!supplied && (name in target || receiver !== self))
        return Reflect.get(target, name) as unknown;
      if (!members.has(name)) members.set(name, placeholder(device, memberOf(place, name)));
      const usual = members.get(name);
      return supplied ? overlay(device, [memberOf(place, name)], supplied.value, usual) : usual;
    },
    // So that a test can spy on any member.
    has: (_, name) => isMemberName(name) || name in target,
    apply(_, __, args) {
      const supplied = findSupplied(device, place);
      if (typeof supplied?.value === 'function') {
        const answer: unknown = Reflect.apply(supplied.value, supplied.holder, args);
        return watchAnswer(device, `The stand-in ${origin}`, answer);
      }
      if (!skips) throw notEmulated(device, place, 'call');
      explainSkip(device, place, 'call');
      return skippedCall(skip, args);
    },
    construct(_, args, newTarget) {
      const Supplied = findSupplied(device, place)?.value;
      const isSubclass = newTarget !== self;
      if (typeof Supplied !== 'function') {
        if (!skips && isSubclass) return Reflect.construct(Object, [], newTarget) as object;
        if (!skips) throw notEmulated(device, place, 'new');
        explainSkip(device, place, 'new');
        return isSubclass ? inertHeir(skip, target, newTarget) : inert(skip);
      }
      Object.setPrototypeOf(target.prototype, Supplied.prototype as object);
      return Reflect.construct(Supplied, args, isSubclass ? newTarget : Supplied) as object;
    },
  });
  if (skips) markInert(self, target, origin);
  else describeAs(target, `[not emulated: ${origin}]`);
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
    const set = (value: unknown): void =>
      void Object.defineProperty(object, name, { value, writable: true, configurable: true });
    // Made on first use: an app starts with dozens, and uses hardly any.
    let made: object | undefined;
    const get = (): object => (made ??= placeholder(device, memberOf(place, name)));
    Object.defineProperty(object, name, { get, set, configurable: true });
  }
}
