import { createDataObject, createOlderObject } from './create-object.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './api.js';

export default perDevice((device) => ({
  create: (context: unknown, source: object) => createDataObject(() => device, context, source),
  createDistributedObject: (source: object) => createOlderObject(device, source),
  genSessionId: () => String(device.appRandom.bytes(4).readUInt32BE()),
}));
