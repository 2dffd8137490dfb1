import { asyncMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import type { ResourceManager } from './api.js';
import { resourceManagerOf } from './resource-manager.js';

export * from './api.js';

type Getter = AsyncMethodWithOption<[], string, ResourceManager>;

export default perDevice((device) => {
  const manager = (): ResourceManager => resourceManagerOf(device);
  const getResourceManager: Getter = asyncMethod(device, 'getResourceManager', manager);
  return {
    /** The manager of the FA model. In the Stage model, use `context.resourceManager`. */
    getResourceManager,
    getSystemResourceManager: manager,
    getSysResourceManager: manager,
  };
});
