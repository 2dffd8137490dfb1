import { Signal } from '../../base/signal.js';
import type { Device } from '../../device/device.js';
import type { ResourceChoice } from '../../project/qualifiers.js';
import { projectOf } from '../app-project.js';

/** The device's own setting. It outlives a restart, and counts from the next. */
export class DarkMode {
  isOn = false;
}

/** The device's own language, whichever one the app has chosen. */
export const systemLanguage = (device: Device): string => device.host.settings.language ?? 'en-US';

export const timeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The language and colour mode in which one device shows the app. They choose its resources. */
export class Appearance {
  readonly changed = new Signal();
  #choice: ResourceChoice;

  constructor(device: Device) {
    // An app that has not prepared for dark mode would be unreadable in it.
    const dark = device.kept(DarkMode).isOn && projectOf(device)?.resources.hasDark === true;
    this.#choice = { language: systemLanguage(device), deviceType: device.identity.type, dark };
  }

  get choice(): ResourceChoice {
    return this.#choice;
  }

  set(change: { readonly language?: string; readonly dark?: boolean }): void {
    const { language, dark } = this.#choice;
    this.#choice = { ...this.#choice, ...change };
    if (language !== this.#choice.language || dark !== this.#choice.dark) this.changed.emit();
  }
}
