import type { Device } from '../../device/device.js';
import type { WindowStage } from '../arkui/window-stage.js';
import { asyncCall } from '../../platform/calls.js';
import type { AsyncCallback } from '../../platform/platform-error.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { AbilityStageContext } from './ability-stage-context.js';
import type { AppFolders } from './app-folders.js';
import { type AbilityInfo, abilityInfoOf } from './app-info.js';
import type { ApplicationContext } from './application-context.js';
import { RunningAbility } from './running-ability.js';

/** The context of a UIAbility. */
export class UIAbilityContext extends AbilityStageContext {
  abilityInfo: AbilityInfo;
  /** Set from `onWindowStageCreate` on. */
  declare windowStage: WindowStage;
  /** Not emulated. */
  declare startAbility: Untyped;
  readonly #device: Device;

  /** @internal */
  constructor(folders: AppFolders, application: ApplicationContext) {
    super(folders, application);
    this.#device = folders.device;
    this.abilityInfo = abilityInfoOf(folders.device);
    this.lacks([
      'startAbility',
      'startAbilityByCall',
      'startAbilityByType',
      'startAbilityForResult',
      'terminateSelfWithResult',
      'connectServiceExtensionAbility',
      'disconnectServiceExtensionAbility',
      'backToCallerAbilityWithResult',
      'hideAbility',
      'isTerminating',
      'moveAbilityToBackground',
      'openAtomicService',
      'openLink',
      'reportDrawnCompleted',
      'requestDialogService',
      'restartApp',
      'setAbilityInstanceInfo',
      'setColorMode',
      'setRestoreEnabled',
      'showAbility',
      'restoreWindowStage',
      'setMissionContinueState',
      'setMissionLabel',
    ]);
  }

  /** Takes the running ability, if there is one, through the rest of its life cycle. */
  terminateSelf(): Promise<void>;
  terminateSelf(callback: AsyncCallback<void>): void;
  terminateSelf(...args: unknown[]): Promise<void> | undefined {
    return asyncCall(this.#device, 'terminateSelf', args, () => () => {
      // Not awaited: the ability's own onDestroy may be waiting for this call.
      void this.#device.service(RunningAbility).terminate?.();
    });
  }
}
