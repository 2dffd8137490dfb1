import type { WindowStage } from '../arkui/window-stage.js';
import { type LaunchParam, OnContinueResult } from './ability-constant.js';
import type { Callee } from './callee.js';
import type { UIAbilityContext } from './ui-ability-context.js';
import type { Want } from './want.js';

export type { Callee, CalleeCallback } from './callee.js';
export type { Caller, OnReleaseCallback, OnRemoteStateChangeCallback } from './caller.js';

/** The base of an app's entry point. Each callback does nothing until it is overridden. */
export class UIAbility {
  /** As on a device, these are set after the constructor has run. */
  declare context: UIAbilityContext;
  declare launchWant: Want;
  declare lastRequestWant: Want;
  declare callee: Callee;
  declare specifiedId?: string;

  onCreate(want: Want, launchParam: LaunchParam): void;
  onCreate(): void {}
  onWindowStageCreate(windowStage: WindowStage): void;
  onWindowStageCreate(): void {}
  /** Called in place of `onWindowStageCreate` when the ability continues from another device. */
  onWindowStageRestore(windowStage: WindowStage): void;
  onWindowStageRestore(): void {}
  onWillForeground(): void {}
  onForeground(): void {}
  onDidForeground(): void {}
  onNewWant(want: Want, launchParam: LaunchParam): void;
  onNewWant(): void {}
  /** What is put in `wantParam` arrives in `want.parameters` on the other device. */
  onContinue(
    wantParam: Record<string, NonNullable<unknown>>,
  ): OnContinueResult | Promise<OnContinueResult>;
  onContinue(): OnContinueResult {
    return OnContinueResult.REJECT;
  }
  /** Back was pressed on the last page. True moves the ability to the background; false ends it. */
  onBackPressed?(): boolean;
  onWillBackground(): void {}
  onBackground(): void {}
  onDidBackground(): void {}
  onWindowStageWillDestroy(windowStage: WindowStage): void;
  onWindowStageWillDestroy(): void {}
  onWindowStageDestroy(): void {}
  /** The one callback whose promise is waited for. */
  onDestroy(): void | Promise<void> {}
}
