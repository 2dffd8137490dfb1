import type { Device } from '../../device/device.js';
import { abilityContextOf } from '../ability/context.js';
import { AppStorage } from '../arkui/app-storage.js';
import { AbilityDelegator } from './ability-delegator.js';
import * as api from './api.js';

export function delegatorRegistryModule(device: Device): typeof api {
  const args: api.AbilityDelegatorArgs = {
    bundleName: device.host.settings.bundleName,
    parameters: {},
    testCaseNames: '',
    testRunnerClassName: 'OpenHarmonyTestRunner',
  };
  return {
    AbilityLifecycleState: api.AbilityLifecycleState,
    getAbilityDelegator: () => device.service(AbilityDelegator),
    getArguments: () => args,
  };
}

/** Does what a project's TestAbility does before its suites run. */
export function exposeTestContext(device: Device): void {
  device.service(AppStorage).setOrCreate('TestAbilityContext', abilityContextOf(device));
}
