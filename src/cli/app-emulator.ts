import { setDefaultDevice } from '../device/default-device.js';
import type { Device } from '../device/device.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import { createEmulator } from '../create-emulator.js';
import type { Emulator } from '../emulator/emulator.js';
import { Loader } from '../loader/loader.js';
import { bundleNameAround } from '../project/read-project.js';
import type { NetworkFlags } from './network-options.js';
import type { AppFlags } from './options.js';

/** The emulator for app code in the project that `file` belongs to. */
export function createAppEmulator(file: string, flags: AppFlags & NetworkFlags): Promise<Emulator> {
  const { bundle = bundleNameAround(file), behaviour, hints, dataDir, listen, peer, token } = flags;
  return createEmulator({
    bundleName: bundle,
    behaviour,
    hints,
    dataDir,
    listen,
    peers: peer,
    token,
  });
}

/** Adds a device. The first is also the one that `getContext` of the package's root means. */
export async function addAppDevice(emulator: Emulator, name: string): Promise<Device> {
  const device = EmulatedDevice.unwrap(await emulator.addDevice({ name }));
  if (emulator.devices.length === 1) setDefaultDevice(device);
  return device;
}

/**
 * Runs the `--setup` files. They load as app code does, so they need no install beside them, but
 * apart from the app: what they register, or put on `globalThis`, is for every device.
 */
export async function runSetup(device: Device, { setup = [] }: AppFlags): Promise<void> {
  if (setup.length === 0) return;
  const loader = new Loader(device, { console, globalThis, global });
  for (const file of setup) await loader.load(file);
}
