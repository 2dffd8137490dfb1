import * as api from './api.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './api.js';

export default perDevice<object>((device) => {
  class Driver extends api.Driver {
    static override create = (): Driver => new Driver(device);
  }
  return { Driver, UiDriver: Driver };
});
