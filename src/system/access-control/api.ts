import { defaultDevice } from '../../device/default-device.js';
import { AtManager } from './at-manager.js';

export type { AtManager };
export * from './types.js';

/** Makes the object that checks and requests permissions. */
export function createAtManager(): AtManager {
  return new AtManager(defaultDevice());
}
