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
