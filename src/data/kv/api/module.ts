import { managerFor } from './kv-manager.js';
import { perDevice } from '../../../platform/platform-module.js';
import type { KVManagerConfig } from './types.js';

export * from './api.js';

export default perDevice((device) => ({
  createKVManager: (config: KVManagerConfig) => managerFor(config, device),
}));
