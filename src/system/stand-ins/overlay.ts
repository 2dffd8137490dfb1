import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { isMemberName } from './inert.js';
import { watched } from './real-waits.js';
import { findSupplied, memberOf, type Place } from './registry.js';

export function isPlainObject(value: unknown): value is object {
  return isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** What a user has supplied at any of `places`. A plain object replaces only the members it names. */
export function overlay(
  device: Device,
  places: readonly Place[],
  supplied: unknown,
  usual: unknown,
): unknown {
  if (!isPlainObject(supplied) || Object(usual) !== usual) return supplied;
  return new Proxy(Object.isFrozen(supplied) ? { ...supplied } : supplied, {
    get(own, name): unknown {
      if (!isMemberName(name) || name in Object.prototype) return Reflect.get(own, name);
      const within = places.map((place) => memberOf(place, name));
      const found = within.map((place) => findSupplied(device, place)).find(Boolean);
      const below: unknown = Reflect.get(usual as object, name);
      if (found) return watched(device, name, overlay(device, within, found.value, below));
      // A method of an emulated object may read its private fields.
      const isMethod = isRecord(usual) && typeof below === 'function' && !('prototype' in below);
      return isMethod ? (below as () => unknown).bind(usual) : below;
    },
  });
}
