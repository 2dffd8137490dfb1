import type { Device } from '../../../device/device.js';
import * as api from './api.js';

export function uiTestModule(device: Device): typeof api {
  class Driver extends api.Driver {
    static override create = (): Driver => new Driver(device);
  }
  return { ...api, Driver, UiDriver: Driver };
}
