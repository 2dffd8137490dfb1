import type { Device } from '../device/device.js';

/** A `Date` whose present is the device's. Its instances are ordinary dates. */
export function dateOf({ clock }: Device): DateConstructor {
  const now = (): number => clock.now();
  // `Date` is looked up on each use, because a test's fake timers replace it.
  const AppDate = new Proxy(Date, {
    apply: () => new Date(now()).toString(),
    construct: (_, args, Target): object =>
      Reflect.construct(
        Date,
        args.length > 0 ? args : [now()],
        Target === AppDate ? Date : Target,
      ) as object,
    get: (target, name): unknown => (name === 'now' ? now : Reflect.get(target, name)),
  });
  return AppDate;
}

/** A `Math` whose `random` follows the seed. */
export function mathOf({ appRandom }: Device): Math {
  return Object.create(Math, {
    random: { value: () => appRandom.fraction(), writable: true, configurable: true },
  }) as Math;
}
