import { quote } from '../base/text.js';
import type { Host } from '../device/host.js';
import type { Presence } from '../network/presence.js';
import { EmulatedDevice } from './emulated-device.js';
import { findDeviceNamed } from './find-named-device.js';

/** A device of this emulator, or the name or networkId of any device that it has met. */
export type DeviceRef = EmulatedDevice | string;

export function findDevice(host: Host, method: string, ref: unknown): Presence {
  if (ref instanceof EmulatedDevice) {
    const device = EmulatedDevice.unwrap(ref);
    if (device.host === host) return host.network.enrol(device.identity).presence;
    const met = host.network.directory.all().find(({ info }) => info.networkId === ref.networkId);
    if (met) return met;
    throw new TypeError(`${method} was given ${quote(ref.name)}, a device of another emulator.`);
  }
  return findDeviceNamed(host, method, ref);
}

/** The uuids in each group of a partition. */
export function findGroups(host: Host, groups: readonly unknown[]): string[][] {
  const isGroup = (group: unknown): group is unknown[] => Array.isArray(group) && group.length > 0;
  if (groups.length < 2 || !groups.every(isGroup)) {
    throw new TypeError(
      'partition takes two or more non-empty arrays of devices, as in partition([phone], [watch]).',
    );
  }
  const sides = groups.map((group) => [
    ...new Set(Array.from(group, (ref) => findDevice(host, 'partition', ref).info)),
  ]);
  const twice = sides.flat().find((info, index, all) => all.indexOf(info) !== index);
  if (twice) throw new TypeError(`partition was given ${quote(twice.name)} in two groups.`);
  const { members } = host.network.directory;
  if (sides.filter((side) => side.some(({ uuid }) => !members.has(uuid))).length > 1) {
    throw new TypeError('partition cannot separate two devices that both run in other processes.');
  }
  return sides.map((side) => side.map(({ uuid }) => uuid));
}
