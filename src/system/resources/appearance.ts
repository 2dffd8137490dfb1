import { Signal } from '../../base/signal.js';
import type { Device } from '../../device/device.js';
import type { ResourceChoice } from '../../project/qualifiers.js';
import { appSettingsOf } from '../app-project.js';

/** The language and colour mode in which one device shows the app. They choose its resources. */
export class Appearance {
  readonly changed = new Signal();
  #choice: ResourceChoice;

  constructor(device: Device) {
    const { language = 'en-US' } = appSettingsOf(device);
    this.#choice = { language, deviceType: device.identity.type, dark: false };
  }

  get choice(): ResourceChoice {
    return this.#choice;
  }

  set(change: { readonly language?: string; readonly dark?: boolean }): void {
    this.#choice = { ...this.#choice, ...change };
    this.changed.emit();
  }
}
