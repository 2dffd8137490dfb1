import type { Kind } from '../kind.js';
import { DataObjects, type ObjectsImage } from './engine/data-objects.js';

export const objects = {
  peerServices: { objects: async () => (await import('./engine/serve-objects.js')).serveObjects },
  snapshot: {
    save: (device) => device.service(DataObjects).image(),
    putBack: (device, image) => device.service(DataObjects).restore(image),
  },
} satisfies Kind<ObjectsImage>;
