import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import { CODE_ZERO, succeedingWith } from '../../platform/no-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import type { AsyncCallback } from '../../platform/platform-error.js';
import type { WindowStage } from '../arkui/window-stage.js';
import { ContinueState } from './ability-constant.js';
import { AbilityStageContext } from './ability-stage-context.js';
import type { AppFolders } from './app-folders.js';
import { type AbilityInfo, abilityInfoOf } from './app-info.js';
import type { ApplicationContext } from './application-context.js';
import type { Caller } from './caller.js';
import { copyResult, copyWant } from './copy-want.js';
import type { DeclaredAbility } from './declared-abilities.js';
import { abilityOperations, type Operations } from './operations-loader.js';
import { type PermissionAnswer, requestPermissions } from './request-permissions.js';
import type { AbilityResult, Want } from './want.js';

/** The context of a UIAbility. */
export class UIAbilityContext extends AbilityStageContext {
  abilityInfo: AbilityInfo;
  /** Set from `onWindowStageCreate` on. */
  declare windowStage: WindowStage;
  readonly #device: Device;
  #continueState = ContinueState.ACTIVE;
  #restoredStorage: object | undefined;
  #missedRestoring = false;
  #terminating = false;

  /** @internal */
  constructor(folders: AppFolders, application: ApplicationContext, declared: DeclaredAbility) {
    super(folders, application);
    this.#device = folders.device;
    this.abilityInfo = abilityInfoOf(folders.device, declared);
    this.lacks([
      'startAbilityByType',
      'connectServiceExtensionAbility',
      'disconnectServiceExtensionAbility',
      'connectAbility',
      'disconnectAbility',
      'backToCallerAbilityWithResult',
      'hideAbility',
      'openAtomicService',
      'openLink',
      'reportDrawnCompleted',
      'requestDialogService',
      'restartApp',
      'setAbilityInstanceInfo',
      'setColorMode',
      'setRestoreEnabled',
      'showAbility',
      'setMissionLabel',
      'setMissionIcon',
      'setOnNewWantSkipScenarios',
      'revokeDelegator',
      'startServiceExtensionAbility',
      'stopServiceExtensionAbility',
      'startAppServiceExtensionAbility',
      'stopAppServiceExtensionAbility',
      'connectAppServiceExtensionAbility',
      'disconnectAppServiceExtensionAbility',
      'startUIServiceExtensionAbility',
      'connectUIServiceExtensionAbility',
      'disconnectUIServiceExtensionAbility',
    ]);
    this.yieldsToStandIns([
      'isTerminating',
      'moveAbilityToBackground',
      'restoreWindowStage',
      'setMissionContinueState',
      'startAbility',
      'startAbilityByCall',
      'startAbilityForResult',
      'terminateSelfWithResult',
    ]);
  }

  /** @internal */
  get continueState(): ContinueState {
    return this.#continueState;
  }

  /** Starts an ability, on the device whose networkId is `want.deviceId` if that is given. */
  startAbility(want: Want, callback: AsyncCallback<void>): void;
  startAbility(want: Want, options: object, callback: AsyncCallback<void>): void;
  startAbility(want: Want, options?: object): Promise<void>;
  startAbility(...args: unknown[]): Promise<void> | undefined {
    return asyncCall(this.#device, 'startAbility', succeedingWith(CODE_ZERO, args), ([want]) => {
      const copy = copyWant('startAbility', want);
      return loaded(this.#device, ({ startAbility }) => startAbility(this.#device, copy, this));
    });
  }

  /** Completes when the ability has ended. `settled()` does not wait for that. */
  startAbilityForResult(want: Want, callback: AsyncCallback<AbilityResult>): void;
  startAbilityForResult(want: Want, options: object, callback: AsyncCallback<AbilityResult>): void;
  startAbilityForResult(want: Want, options?: object): Promise<AbilityResult>;
  startAbilityForResult(...args: unknown[]): Promise<AbilityResult> | undefined {
    const [device, call] = [this.#device, 'startAbilityForResult'];
    const copy = syncCall(device, () => copyWant(call, args[0]));
    const result = new Promise<AbilityResult>((resolve, reject) => {
      const start = loaded(this.#device, (all) =>
        all.startAbilityForResult(device, copy, this, resolve),
      );
      asyncCall(device, call, [], () => start)?.catch(reject);
    });
    const callback = succeedingWith(CODE_ZERO, args).at(-1) as (
      error: unknown,
      result?: AbilityResult,
    ) => void;
    if (typeof callback !== 'function') return result;
    result.then((value) => callback(undefined, value), callback);
    return undefined;
  }

  /** Starts an ability on another device in the background, and resolves to a call to it. */
  startAbilityByCall(want: Want): Promise<Caller> {
    return asyncCall(this.#device, 'startAbilityByCall', [], () => {
      const copy = copyWant('startAbilityByCall', want);
      return loaded(this.#device, ({ startAbilityByCall }) =>
        startAbilityByCall(this.#device, copy, this),
      );
    })!;
  }

  /** Takes the ability, if it is running, through the rest of its life cycle. */
  terminateSelf(): Promise<void>;
  terminateSelf(callback: AsyncCallback<void>): void;
  terminateSelf(...args: unknown[]): Promise<void> | undefined {
    return asyncCall(this.#device, 'terminateSelf', succeedingWith(CODE_ZERO, args), () =>
      this.#terminate(),
    );
  }

  /** Like `terminateSelf`, with an answer for `startAbilityForResult`. */
  terminateSelfWithResult(result: AbilityResult): Promise<void>;
  terminateSelfWithResult(result: AbilityResult, callback: AsyncCallback<void>): void;
  terminateSelfWithResult(...args: unknown[]): Promise<void> | undefined {
    const call = 'terminateSelfWithResult';
    return asyncCall(this.#device, call, succeedingWith(CODE_ZERO, args), ([result]) =>
      this.#terminate(copyResult(call, result)),
    );
  }

  isTerminating(): boolean {
    return this.#terminating;
  }

  moveAbilityToBackground(): Promise<void> {
    return asyncCall(this.#device, 'moveAbilityToBackground', [], () =>
      loaded(this.#device, ({ moveToBackground }) => moveToBackground(this.#device, this)),
    )!;
  }

  /** In `onCreate` or `onNewWant` of a continuation: asks for the source's pages, with this storage. */
  restoreWindowStage(localStorage: object): void {
    this.#restoredStorage = syncCall(this.#device, () => {
      if (isRecord(localStorage)) return localStorage;
      throw parameterError('restoreWindowStage', 'a LocalStorage', localStorage);
    });
    if (!this.#missedRestoring) return;
    this.#missedRestoring = false;
    this.#device.hints.report(
      'continuation-restore-late',
      'restoreWindowStage came too late, so no page was restored. Call it in onCreate and onNewWant before any await.',
    );
  }

  /** @internal */
  storageForRestoring(): object | undefined {
    this.#missedRestoring = !this.#restoredStorage;
    return this.#restoredStorage;
  }

  /** While the state is `INACTIVE`, the ability cannot continue on another device. */
  setMissionContinueState(state: ContinueState): Promise<void>;
  setMissionContinueState(state: ContinueState, callback: AsyncCallback<void>): void;
  setMissionContinueState(...args: unknown[]): Promise<void> | undefined {
    const call = 'setMissionContinueState';
    return asyncCall(this.#device, call, succeedingWith(CODE_ZERO, args), ([state]) => {
      if (state !== ContinueState.ACTIVE && state !== ContinueState.INACTIVE) {
        throw parameterError(call, 'a ContinueState', state);
      }
      return () => void (this.#continueState = state);
    });
  }

  /** The 2022 form of what `abilityAccessCtrl` does now. */
  requestPermissionsFromUser(permissions: string[]): Promise<PermissionAnswer>;
  requestPermissionsFromUser(
    permissions: string[],
    callback: AsyncCallback<PermissionAnswer>,
  ): void;
  requestPermissionsFromUser(...args: unknown[]): Promise<PermissionAnswer> | undefined {
    const device = this.#device;
    return asyncCall(device, 'requestPermissionsFromUser', args, ([list]) => {
      return () => requestPermissions(device, list);
    });
  }

  #terminate(result?: AbilityResult): () => Promise<void> {
    this.#terminating = true;
    return loaded(this.#device, ({ terminate }) => terminate(this.#device, this, result));
  }
}

/** The work of a call whose code loads on first use. */
function loaded<T>(
  device: Device,
  work: (operations: Operations) => T | Promise<T>,
): () => Promise<T> {
  return () => abilityOperations(device).then(work);
}
