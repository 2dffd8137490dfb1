import type { Device } from '../../device/device.js';
import { AppFolders } from './app-folders.js';
import { Context } from './base-context.js';

/** The context of the whole app. Its folders lie above those of the modules. */
export class ApplicationContext extends Context {
  /** @internal */
  constructor(device: Device) {
    super(new AppFolders(device), () => this);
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

  /** Accepted, as every new project calls it in `onCreate`. Nothing is drawn. */
  setColorMode(colorMode: number): void;
  setColorMode(): void {}

  /** Accepted; nothing is drawn. */
  setLanguage(language: string): void;
  setLanguage(): void {}
}
