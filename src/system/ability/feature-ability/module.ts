import { FeatureContext } from './feature-context.js';
import { perDevice } from '../../../platform/platform-module.js';

export type { FeatureContext as Context };

export default perDevice((device) => ({ getContext: () => device.service(FeatureContext) }));
