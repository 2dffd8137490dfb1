import { quote } from '../base/text.js';
import { DEFAULT_DEVICE_NAME, setDefaultDevice } from '../device/default-device.js';
import type { Device } from '../device/device.js';
import { EmulatedDevice } from '../emulator/emulated-device.js';
import { createEmulator } from '../create-emulator.js';
import type { Emulator } from '../emulator/emulator.js';
import { bundleNameAround } from '../project/read-project.js';
import type { NetworkFlags } from './network-options.js';
import type { AppFlags } from './options.js';

/** The emulator for `project`, or else for app code in the project that `file` belongs to. */
export function createAppEmulator(
  file: string,
  flags: AppFlags & NetworkFlags & { readonly project?: string },
): Promise<Emulator> {
  const { project, unemulated, language, behaviour, hints, dataDir, listen, token } = flags;
  return createEmulator({
    ...{ project, unemulated, language, behaviour, hints, dataDir, listen, token },
    bundleName: flags.bundle ?? (project ? undefined : bundleNameAround(file)),
    dataGroups: flags.dataGroup,
    fetch: flags.internet ? fetch : undefined,
    peers: flags.peer,
  });
}

/** Adds the `--device`s. The first is also the one that `getContext` of the package's root means. */
export async function addAppDevices(
  emulator: Emulator,
  { device: names = [DEFAULT_DEVICE_NAME] }: AppFlags,
): Promise<[Device, ...Device[]]> {
  const devices: Device[] = [];
  for (const name of names) {
    const device = EmulatedDevice.unwrap(await emulator.addDevice({ name }));
    if (devices.push(device) === 1) setDefaultDevice(device);
    if (!name.includes(',')) continue;
    const meant = name.split(',').map((part) => `--device ${part.trim()}`);
    device.hints.report(
      'device-list',
      `${quote(name)} is the name of one device. Did you mean ${meant.join(' ')}?`,
    );
  }
  return devices as [Device, ...Device[]];
}
