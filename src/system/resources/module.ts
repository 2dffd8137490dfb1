import { asyncMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import type { ResourceManager } from './api.js';
import { resourceManagerOf } from './resource-manager.js';

export * from './api.js';

type Getter = AsyncMethodWithOption<[], string, ResourceManager>;

export default perDevice((device) => {
  const manager = (): ResourceManager => resourceManagerOf(device);
  return {
    /** The manager of the FA model. In the Stage model, use `context.resourceManager`. */
    getResourceManager: asyncMethod(device, 'getResourceManager', manager) as Getter,
    getSystemResourceManager: manager,
    getSysResourceManager: manager,
  };
});
