import { filter, firstValueFrom } from 'rxjs';
import { Peers } from '../../src/device/peers.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { startEmulator } from '../support/emulator.js';

export const peersOf = (device) => EmulatedDevice.unwrap(device).service(Peers);

export const linkedNames = (device) =>
  peersOf(device)
    .links()
    .map(({ peer }) => peer.name)
    .sort();

export const linkBetween = (from, to) =>
  peersOf(from)
    .links()
    .find(({ peer }) => peer.networkId === to.networkId);

/** An emulator with a device for each name, also returned under that name. */
export async function startDevices(names, options = {}) {
  const started = await startEmulator(options);
  for (const name of names) started[name] = await started.emulator.addDevice({ name });
  return started;
}

/** Resolves when `condition` holds, looking again each time `signal` fires. */
export function until(signal, condition) {
  return new Promise((resolve) => {
    const check = () => {
      if (!condition()) return;
      stop();
      resolve(undefined);
    };
    const stop = signal.listen(check);
    check();
  });
}

export const numbers = (count) => Array.from({ length: count }, (_, index) => index);

/** Sends frames of one byte each: 0, 1, 2 and so on. */
export function sendNumbers(link, count) {
  for (const number of numbers(count)) link.send(Uint8Array.of(number));
}

/** Collects the frames that arrive on a link. */
export function inboxOf(link) {
  const frames = [];
  link.frames.listen((frame) => frames.push(frame));
  return {
    frames,
    numbers: () => frames.map((frame) => frame[0]),
    holds: (count) => until(link.frames, () => frames.length >= count),
  };
}

/** Resolves when `device` has links to exactly these devices. */
export function linkedWith(device, names) {
  return until(peersOf(device).changed, () => linkedNames(device).join() === names.join());
}

/** Resolves to the next hint of an emulator. */
export function nextHint(emulator) {
  return firstValueFrom(emulator.events$.pipe(filter(({ type }) => type === 'hint')));
}
