// A running emulator's data, out and in, in the format of `arkdata dump`.
import type { Device } from '../device/device.js';
import { type ImportOptions, importInto } from '../dump/import-dump.js';
import { type DumpOutput, exportDevices } from '../dump/write-dump.js';
import { EmulatedDevice } from './emulated-device.js';
import type { Emulator } from './emulator.js';

export { EncryptedDataError } from '../dump/write-dump.js';

/** Holds what is committed. Without `decrypt`, an encrypted store rejects it before any text. */
export function exportDump(emulator: Emulator, output: DumpOutput): Promise<void> {
  return exportDevices(devicesOf(emulator), output);
}

/** Starts the devices that the file names and that do not run. Resolves to a summary. */
export function importDump(
  emulator: Emulator,
  path: string,
  options?: ImportOptions,
): Promise<string> {
  const claim = (name: string): Device | undefined =>
    devicesOf(emulator).find((device) => device.name === name);
  const destination = {
    path: emulator.dataDir,
    isRunning: true,
    claimed: () => devicesOf(emulator),
    claim,
    claimOrCreate: async (wanted: Parameters<Emulator['addDevice']>[0]) =>
      claim(wanted.name) ?? EmulatedDevice.unwrap(await emulator.addDevice(wanted)),
  };
  return importInto(path, destination, options);
}

function devicesOf(emulator: Emulator): Device[] {
  return emulator.devices.map((handle) => EmulatedDevice.unwrap(handle));
}
