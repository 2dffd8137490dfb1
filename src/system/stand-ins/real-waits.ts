// A user's function that waits for real time or I/O answers at a moment that no seed decides.
import type { Device } from '../../device/device.js';

/** Keeps simulated time from running far ahead of `answer`, and says so if that comes in real time. */
export function watchAnswer<T>(device: Device, name: string, answer: T): T {
  if (!(answer instanceof Promise)) return answer;
  device.host.simulation?.expect(answer, () => {
    device.hints.report(
      'not-repeatable',
      `${name} waits for real time or I/O, so this run may not repeat from its seed. Have it answer at once.`,
    );
  });
  return answer;
}

/** The watched forms of one device's stand-ins, so that each is the same whenever it is read. */
class Watched {
  readonly forms = new WeakMap<object, unknown>();
}

/** What the app gets for a member that a user has supplied. */
export function watched(device: Device, name: string, member: unknown): unknown {
  if (!device.host.simulation || typeof member !== 'function') return member;
  // A class must stay itself, for `instanceof` and `constructor`.
  if (Object.getOwnPropertyDescriptor(member, 'prototype')?.writable === false) return member;
  const { forms } = device.kept(Watched);
  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    watchAnswer(device, `The stand-in ${name}`, Reflect.apply(member, self, args));
  if (!forms.has(member)) forms.set(member, new Proxy(member, { apply }));
  return forms.get(member);
}
