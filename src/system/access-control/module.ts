import { AtManager } from './at-manager.js';
import { perDevice } from '../../platform/platform-module.js';

export type { AtManager };
export * from './types.js';

export default perDevice((device) => ({ createAtManager: () => new AtManager(device) }));
