import type { Device } from '../../device/device.js';
import { isMemberName } from './inert.js';
import { placeholder } from './placeholder.js';
import { watched } from './real-waits.js';
import { findSupplied, memberOf, type Place, slipAmong, type Supplied } from './registry.js';
import { overlay } from './overlay.js';

export type Namespace = Record<string, unknown>;

const namespaces = new WeakSet<object>();

/**
 * An object with the properties of `emulated`, over which lies what users supply at any of
 * `places`, and under which lies a placeholder for every other name.
 */
export function openNamespace(
  device: Device,
  emulated: object,
  places: readonly [Place, ...Place[]],
): Namespace {
  const supplied = (name: string): Supplied | undefined =>
    places.map((place) => findSupplied(device, memberOf(place, name))).find(Boolean);
  const read = (name: string, usual: unknown): unknown => {
    const found = supplied(name);
    if (!found) return usual;
    const { value, holder } = found;
    // A method of a user's class may read private fields, which only its own object has.
    const isMethod = typeof value === 'function' && !('prototype' in value);
    const isBorrowed = isMethod && !Object.hasOwn(holder as object, name);
    const within = places.map((place) => memberOf(place, name));
    return watched(
      device,
      name,
      isBorrowed ? (value as () => unknown).bind(holder) : overlay(device, within, value, usual),
    );
  };

  // The placeholders are on the prototype, which a bundler's copy of a module's exports keeps.
  const placeholders = new Map<string, object>();
  const rest = new Proxy(
    {},
    {
      has: (plain, name) => isMemberName(name) || name in plain,
      get(plain, name) {
        if (!isMemberName(name) || name in plain) return Reflect.get(plain, name) as unknown;
        if (!placeholders.has(name)) {
          const slip = places[0].slip ?? slipAmong(name, Object.keys(members));
          placeholders.set(name, placeholder(device, { ...memberOf(places[0], name), slip }));
        }
        return read(name, placeholders.get(name));
      },
    },
  );

  const members = Object.create(null) as Namespace;
  for (const name of Object.getOwnPropertyNames(emulated)) {
    const descriptor = Object.getOwnPropertyDescriptor(emulated, name)!;
    // Writable, so that a test can spy on a member.
    if ('value' in descriptor && descriptor.enumerable) members[name] = descriptor.value;
    else Object.defineProperty(members, name, { ...descriptor, configurable: true });
  }
  // Last, because under a proxy each new property is slow to add.
  Object.setPrototypeOf(members, rest);

  const namespace = new Proxy(members, {
    get(_, name) {
      const own: unknown = Reflect.get(members, name);
      if (!isMemberName(name) || !Object.hasOwn(members, name)) return own;
      // A namespace within takes in what is supplied for it, member by member.
      if (namespaces.has(own as object)) return own;
      return read(name, own);
    },
    // The methods of a stand-in keep their state in `this`, which is this object.
    set(_, name, value, receiver) {
      const found = isMemberName(name) ? supplied(name) : undefined;
      return found && typeof found.value !== 'function'
        ? Reflect.set(found.holder as object, name, value)
        : Reflect.set(members, name, value, receiver);
    },
  });
  namespaces.add(namespace);
  return namespace;
}
