import type { Device } from '../../../device/device.js';
import type * as api from './api.js';
import { FeatureContext } from './feature-context.js';

export function featureAbilityModule(device: Device): typeof api {
  return { getContext: () => device.service(FeatureContext) };
}
