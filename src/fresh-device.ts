import { Turns } from './base/turns.js';
import {
  DEFAULT_DEVICE_NAME,
  releaseDefaultDevice,
  setDefaultDevice,
} from './device/default-device.js';
import { EmulatedDevice } from './emulator/emulated-device.js';
import { createEmulator } from './create-emulator.js';
import type { EmulatorOptions } from './emulator/options.js';

const replacements = new Turns();

/**
 * Stops the default device and puts a new one in its place, with empty stores in a temporary
 * folder. From then on `getContext()` means the new one, and so do platform modules and globals
 * under the Vite plugin and the `register` hook. No data in `.arkdata` is touched.
 */
export function freshDevice(options: EmulatorOptions = {}): Promise<EmulatedDevice> {
  return replacements.run(async () => {
    const emulator = await createEmulator(options);
    try {
      await releaseDefaultDevice();
      const device = await emulator.addDevice({ name: DEFAULT_DEVICE_NAME });
      setDefaultDevice(EmulatedDevice.unwrap(device), () => emulator.close());
      return device;
    } catch (error) {
      await emulator.close();
      throw error;
    }
  });
}
