import { defaultDevice } from '../../device/default-device.js';
import type { Device } from '../../device/device.js';
import { AbilityStageContext } from './ability-stage-context.js';
import { AppFolders } from './app-folders.js';
import { MODULE_NAME } from './app-info.js';
import { ApplicationContext } from './application-context.js';
import { UIAbilityContext } from './ui-ability-context.js';

export type { BaseContext, Context } from './base-context.js';
export type { UIAbilityContext };

/** @internal The Stage contexts of the app on one device. */
export class AppContexts {
  readonly application: ApplicationContext;
  readonly module: AbilityStageContext;
  readonly ability: UIAbilityContext;

  constructor(device: Device) {
    // An ability keeps its files in its module's folders, and the two change area together.
    const folders = new AppFolders(device, MODULE_NAME);
    this.application = new ApplicationContext(device);
    this.module = new AbilityStageContext(folders, this.application);
    this.ability = new UIAbilityContext(folders, this.application);
  }
}

/** @internal The context of the device's app. */
export function abilityContextOf(device: Device): UIAbilityContext {
  return device.service(AppContexts).ability;
}

/**
 * The app's context on the default device, which needs no set-up. That device keeps its data in
 * `./.arkdata`, or in `$ARKDATA_DIR`.
 */
export function getContext(): UIAbilityContext {
  return abilityContextOf(defaultDevice());
}
