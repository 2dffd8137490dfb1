import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { platformError } from '../../platform/platform-error.js';
import { AppErrors } from '../../device/app-errors.js';
import { AbilityStack } from './ability-stack.js';
import { copyWant } from './copy-want.js';
import { declaredAbilities } from './declared-abilities.js';
import { abilityOperations } from './operations-loader.js';

const LEAST_PAUSE_MS = 3000;

class LastRestart {
  time = -Infinity;
}

export function restartApp(device: Device, given: unknown): void {
  const { abilityName, moduleName, parameters } = copyWant('restartApp', given);
  const [last, now] = [device.kept(LastRestart), device.scheduler.steadyClock()];
  const refuse = (code: number, message: string, hint: string): never => {
    throw platformError(code, message, { id: 'restart-refused', hint });
  };
  if (!declaredAbilities(device).some(({ name }) => name === abilityName)) {
    refuse(
      16000063,
      'The target to restart does not belong to the current application or is not a UIAbility.',
      `The app has no ability named ${describeValue(abilityName)}.`,
    );
  }
  if (device.service(AbilityStack).front?.state !== 'foreground') {
    refuse(
      16000053,
      'The ability is not on the top of the UI.',
      'Only an app in the foreground can restart itself.',
    );
  }
  if (now - last.time < LEAST_PAUSE_MS) {
    refuse(
      16000064,
      'Restart too frequently. Try again at least 3s later.',
      'The app restarted itself less than 3 seconds ago.',
    );
  }
  last.time = now;
  const restarted = device
    .endApp()
    .then(() => abilityOperations(device))
    .then(({ launchApp }) =>
      device.stopped ? undefined : launchApp(device, { abilityName, moduleName, parameters }),
    )
    .catch((error: unknown) => device.service(AppErrors).report(error));
  void device.host.activity.track(device.name, 'restartApp', restarted);
}
