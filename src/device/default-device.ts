import { resolve } from 'node:path';
import { Signal } from '../base/signal.js';
import { boot } from './boot.js';
import { Device } from './device.js';
import { DEFAULT_BUNDLE_NAME, Host, type HostSettings } from './host.js';

export const DEFAULT_DEVICE_NAME = 'phone';

/** Fires when the default device is a new one, or has restarted. */
export const defaultDeviceStarted = new Signal<Device>();

let current: Device | undefined;
let release: (() => Promise<void>) | undefined;
let given: Partial<HostSettings> = {};

export function defaultDataDir(): string {
  return given.dataDir ?? resolve(process.env.ARKDATA_DIR || '.arkdata');
}

/** The default device belongs to no emulator, so entry points say here what its host gets. */
export function configureDefaultDevice(settings: Partial<HostSettings>): void {
  given = { ...given, ...settings };
}

/** The device of a program that sets none up. It starts on first use. */
export function defaultDevice(): Device {
  if (current) return current;
  const host = new Host({
    dataDir: defaultDataDir(),
    bundleName: DEFAULT_BUNDLE_NAME,
    behaviour: 'documented',
    hints: 'warn',
    seed: 1,
    ...given,
  });
  const device = new Device(host, { name: DEFAULT_DEVICE_NAME });
  device.starting = boot(device);
  setDefaultDevice(device, () => device.stop().finally(() => host.network.close()));
  return device;
}

/** Makes `device` the default one. Without `stop`, whoever started it also stops it. */
export function setDefaultDevice(device: Device, stop?: () => Promise<void>): void {
  current = device;
  release = stop;
  device.host.events.listen((event) => {
    if (event.type !== 'device' || !['restarted', 'app-ended'].includes(event.state)) return;
    if (current === device && event.device === device.name) defaultDeviceStarted.emit(device);
  });
  defaultDeviceStarted.emit(device);
}

/** Stops the default device. It stays the default, so that a late call starts no other. */
export async function releaseDefaultDevice(): Promise<void> {
  const stop = release;
  release = undefined;
  await stop?.();
}
