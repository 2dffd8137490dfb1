import { asyncCall } from '../../../platform/calls.js';
import { perDevice } from '../../../platform/platform-module.js';
import { nameReplacement } from '../forward.js';
import { checkCount } from './conventions.js';
import { olderQueryClass } from './exact-counts.js';
import { olderManager } from './manager.js';

export * from './api.js';

export default perDevice((device) => {
  const createKVManager = (...args: unknown[]): unknown =>
    asyncCall(device, 'createKVManager', args, (given) => () => {
      nameReplacement(
        device,
        '@ohos.data.distributedData',
        "distributedKVStore from '@kit.ArkData'",
      );
      checkCount('createKVManager', given, [1]);
      return olderManager(device, given[0]);
    });
  return { createKVManager, Query: olderQueryClass() };
});
