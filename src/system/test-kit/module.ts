import { AbilityDelegator } from './ability-delegator.js';
import type * as api from './api.js';
import { perDevice } from '../../platform/platform-module.js';

export * from './api.js';

export default perDevice((device) => {
  const args: api.AbilityDelegatorArgs = {
    bundleName: device.bundleName,
    parameters: {},
    testCaseNames: '',
    testRunnerClassName: 'OpenHarmonyTestRunner',
  };
  return {
    getAbilityDelegator: () => device.service(AbilityDelegator),
    getArguments: () => args,
  };
});
