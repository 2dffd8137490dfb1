import type { Device } from '../../device/device.js';
import { Appearance } from '../resources/appearance.js';
import { AppFolders } from './app-folders.js';
import { Context } from './base-context.js';

/** The context of the whole app. Its folders lie above those of the modules. */
export class ApplicationContext extends Context {
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    super(new AppFolders(device), () => this);
    this.#device = device;
    this.lacks([
      'on',
      'off',
      'getAllRunningInstanceKeys',
      'getCurrentAppCloneIndex',
      'getCurrentInstanceKey',
      'getRunningProcessInformation',
      'setFont',
      'setFontSizeScale',
      'setSupportedProcessCache',
      'killAllProcesses',
      'clearUpApplicationData',
      'restartApp',
    ]);
  }

  /** Chooses the dark resources for 0, and the light ones otherwise. */
  setColorMode(colorMode: number): void {
    this.#device.service(Appearance).set({ dark: colorMode === 0 });
  }

  /** Chooses the resources of a language, such as `zh-Hans`. */
  setLanguage(language: string): void {
    if (typeof language === 'string') this.#device.service(Appearance).set({ language });
  }
}
