import type { AppFolders } from './app-folders.js';
import {
  type Configuration,
  defaultConfiguration,
  type HapModuleInfo,
  hapModuleInfoOf,
} from './app-info.js';
import type { ApplicationContext } from './application-context.js';
import { Context } from './base-context.js';

/** The context of a module. */
export class AbilityStageContext extends Context {
  currentHapModuleInfo: HapModuleInfo;
  config: Configuration = defaultConfiguration();

  /** @internal */
  constructor(folders: AppFolders, application: ApplicationContext) {
    super(folders, () => application);
    this.currentHapModuleInfo = hapModuleInfoOf(folders.device);
  }
}
