import { resolve } from 'node:path';
import { boot } from './boot.js';
import { Device } from './device.js';
import { DEFAULT_BUNDLE_NAME, Host } from './host.js';

export const DEFAULT_DEVICE_NAME = 'phone';

let current: Device | undefined;

export function defaultDataDir(): string {
  return resolve(process.env.ARKDATA_DIR || '.arkdata');
}

/** The device of a program that sets none up. It starts on first use. */
export function defaultDevice(): Device {
  if (current) return current;
  current = new Device(
    new Host({
      dataDir: defaultDataDir(),
      bundleName: DEFAULT_BUNDLE_NAME,
      behaviour: 'documented',
      hints: 'warn',
      seed: 1,
    }),
    { name: DEFAULT_DEVICE_NAME },
  );
  void boot(current);
  return current;
}

/** Makes `device` the default one. Whoever started it also stops it. */
export function setDefaultDevice(device: Device): void {
  current = device;
}
