import type { Device } from '../../../device/device.js';
import * as api from './api.js';
import { createDataObject, createOlderObject } from './create-object.js';

/** The `distributedDataObject` namespace, bound to `device`. */
export function dataObjectModule(device: Device): typeof api {
  return {
    ...api,
    create: (context, source) => createDataObject(() => device, context, source),
    createDistributedObject: (source) => createOlderObject(device, source),
  };
}
