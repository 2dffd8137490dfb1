import type { Device } from '../../device/device.js';
import { Appearance, DarkMode } from '../resources/appearance.js';
import { AppFolders } from './app-folders.js';
import { Context } from './base-context.js';
import { ColorMode } from './configuration-constant.js';
import { restartApp } from './restart-app.js';
import type { Want } from './want.js';
import { syncCall } from '../../platform/calls.js';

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
    ]);
  }

  /** Ends the app at once, without `onDestroy`, and starts that ability. */
  restartApp(want: Want): void {
    syncCall(this.#device, () => restartApp(this.#device, want));
  }

  /** Chooses the dark resources or the light ones, or leaves that to the device. */
  setColorMode(colorMode: ColorMode): void {
    const dark =
      colorMode === ColorMode.COLOR_MODE_NOT_SET
        ? this.#device.kept(DarkMode).isOn
        : colorMode === ColorMode.COLOR_MODE_DARK;
    this.#device.service(Appearance).set({ dark });
  }

  /** Chooses the resources of a language, such as `zh-Hans`. */
  setLanguage(language: string): void {
    if (typeof language === 'string') this.#device.service(Appearance).set({ language });
  }
}
