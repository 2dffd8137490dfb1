import { homeModuleName } from '../app-project.js';
import type { AppFolders } from './app-folders.js';
import {
  type Configuration,
  configurationOf,
  type HapModuleInfo,
  hapModuleInfoOf,
} from './app-info.js';
import type { ApplicationContext } from './application-context.js';
import { Context } from './base-context.js';

/** The context of a module. */
export class AbilityStageContext extends Context {
  currentHapModuleInfo: HapModuleInfo;
  config: Configuration;

  /** @internal */
  constructor(folders: AppFolders, application: ApplicationContext) {
    super(folders, () => application);
    const { device, moduleName = homeModuleName(device) } = folders;
    this.currentHapModuleInfo = hapModuleInfoOf(device, moduleName);
    this.config = configurationOf(device);
  }
}
