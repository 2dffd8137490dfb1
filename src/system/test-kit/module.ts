import type { Device } from '../../device/device.js';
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
