import { preferencesFunctions } from './functions.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './api.js';

export default perDevice((device) => preferencesFunctions(() => device));
