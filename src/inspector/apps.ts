import { Signal } from '../base/signal.js';
import type { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';

const byEmulator = new WeakMap<Emulator, Apps>();

/** The app on each device of an emulator: how it is started again, and why it last failed. */
export class Apps {
  readonly changed = new Signal();
  /** How to start the app on a device. Without it, the devices' code is a script's business. */
  start: ((device: EmulatedDevice) => Promise<unknown>) | undefined;
  #latest: Promise<unknown> = Promise.resolve();

  private constructor(private readonly emulator: Emulator) {}

  static of(emulator: Emulator): Apps {
    const apps = byEmulator.get(emulator) ?? new Apps(emulator);
    byEmulator.set(emulator, apps);
    return apps;
  }

  async launch(device: EmulatedDevice): Promise<void> {
    await this.start?.(device);
  }

  /** Restarts the devices, and starts the app on each once `meanwhile` is done. */
  restart(devices: readonly EmulatedDevice[], meanwhile?: () => Promise<unknown>): Promise<void> {
    const done = this.#latest.then(async () => {
      await Promise.all(devices.map((device) => device.restart()));
      try {
        await meanwhile?.();
      } finally {
        await Promise.all(devices.map((device) => this.launch(device)));
      }
    });
    this.#latest = done.catch(() => undefined);
    return done;
  }

  /** An app that can be started again is stopped for this, or it would show what it read before. */
  async replaceData(replace: () => Promise<unknown>): Promise<void> {
    await (this.start ? this.restart(this.emulator.devices, replace) : replace());
  }
}
