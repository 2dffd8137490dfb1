import { statSync } from 'node:fs';
import { Device } from '../device/device.js';
import { deviceFolderOf, type DeviceOptions, readIdentity } from '../device/identity.js';
import { DEFAULT_BUNDLE_NAME, Host } from '../device/host.js';

/** The devices that an import adds to. */
export interface Destination {
  /** The data folder. */
  readonly path: string;
  /** Whether apps and sync may be using them. */
  readonly isRunning: boolean;
  claimed(): Device[];
  /** Undefined if there is no such device. */
  claim(name: string): Device | undefined;
  claimOrCreate(options: DeviceOptions): Device | Promise<Device>;
}

/** Devices that are held against other processes, but never started: they cannot sync. */
export class DataFolder implements Destination {
  readonly isRunning = false;
  readonly #host: Host;
  readonly #claimed = new Map<string, Device>();

  constructor(readonly path: string) {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Error(`${path} is a file, not a data folder.`);
    }
    this.#host = new Host({
      dataDir: path,
      bundleName: DEFAULT_BUNDLE_NAME,
      behaviour: 'documented',
      hints: 'warn',
      seed: 1,
    });
  }

  /** Undefined if there is no such device. Throws if it is in use. */
  claim(name: string): Device | undefined {
    const exists = this.#claimed.has(name) || readIdentity(deviceFolderOf(this.path, name));
    return exists ? this.claimOrCreate({ name }) : undefined;
  }

  claimOrCreate(options: DeviceOptions): Device {
    const device = this.#claimed.get(options.name) ?? new Device(this.#host, options);
    this.#claimed.set(options.name, device);
    return device;
  }

  claimed(): Device[] {
    return [...this.#claimed.values()];
  }

  async release(): Promise<void> {
    const stopping = this.claimed().map((device) => device.stop());
    await Promise.allSettled(stopping);
    await Promise.all(stopping);
  }
}
