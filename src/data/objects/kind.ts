import type { Kind } from '../kind.js';
import { DataObjects, type ObjectsImage } from './engine/data-objects.js';
import * as commonType from './api/common-type.js';
import * as dataObject from './api/module.js';

export const objects = {
  modules: {
    '@ohos.data.commonType': { api: commonType, kit: 'ArkData' },
    '@ohos.data.distributedDataObject': { api: dataObject, kit: 'ArkData' },
  },
  peerServices: { objects: async () => (await import('./engine/serve-objects.js')).serveObjects },
  snapshot: {
    save: (device) => device.service(DataObjects).image(),
    putBack: (device, image) => device.service(DataObjects).restore(image),
  },
  dump: async () => (await import('./section.js')).section,
  browser: async () => (await import('./browser.js')).browser,
} as const satisfies Kind<ObjectsImage>;
