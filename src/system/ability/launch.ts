import { nextTurn } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { WindowStage } from '../arkui/window-stage.js';
import { LastExitReason, LaunchReason } from './ability-constant.js';
import { AbilityStage } from './ability-stage.js';
import { AppContexts } from './context.js';
import { RunningAbility } from './running-ability.js';
import { UIAbility } from './ui-ability.js';

export function isAbilityClass(value: unknown): value is new () => UIAbility {
  return typeof value === 'function' && value.prototype instanceof UIAbility;
}

export function isAbilityStageClass(value: unknown): value is new () => AbilityStage {
  return typeof value === 'function' && value.prototype instanceof AbilityStage;
}

/** Creates a module's stage, and returns the function that destroys it. */
export function launchAbilityStage(device: Device, Stage: new () => AbilityStage): () => void {
  const stage = new Stage();
  stage.context = device.service(AppContexts).module;
  stage.onCreate();
  return () => stage.onDestroy();
}

/**
 * Brings an ability to the foreground, and returns the function that takes it from there to
 * `onDestroy`, once. As on a device, an `async` callback is not waited for, save the last.
 */
export async function launchAbility(
  device: Device,
  Ability: new () => UIAbility,
): Promise<() => Promise<void>> {
  const context = device.service(AppContexts).ability;
  const { bundleName, moduleName, name: abilityName } = context.abilityInfo;
  const want = { deviceId: '', bundleName, moduleName, abilityName, parameters: {} };
  const ability = Object.assign(new Ability(), {
    context,
    launchWant: want,
    lastRequestWant: want,
  });
  const windowStage = new WindowStage(device, context);

  const launched = inTurns(device, 'launching the ability', [
    () =>
      ability.onCreate(want, {
        launchReason: LaunchReason.START_ABILITY,
        lastExitReason: LastExitReason.NORMAL,
        lastExitMessage: '',
      }),
    () => ability.onWindowStageCreate((context.windowStage = windowStage)),
    () => ability.onWillForeground(),
    () => ability.onForeground(),
    () => ability.onDidForeground(),
  ]);

  const destroy = async (): Promise<void> => {
    await launched;
    await inTurns(device, 'ending the ability', [
      () => ability.onWillBackground(),
      () => ability.onBackground(),
      () => ability.onDidBackground(),
      () => ability.onWindowStageWillDestroy(windowStage),
      () => ability.onWindowStageDestroy(),
    ]);
    await ability.onDestroy();
  };
  let destroyed: Promise<void> | undefined;
  const terminate = (): Promise<void> => (destroyed ??= destroy());

  Object.assign(device.service(RunningAbility), { ability, terminate });
  await launched;
  return terminate;
}

async function inTurns(device: Device, label: string, steps: (() => void)[]): Promise<void> {
  const end = device.begin(label);
  try {
    for (const step of steps) {
      await nextTurn();
      step();
    }
  } finally {
    end();
  }
}
