import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, removePath, writeFileAtomic } from '../../base/files.js';
import type { Kind } from '../kind.js';

/** The files of `system/secrets`, by name. Their keys are never removed, so no snapshot needs them. */
export const secrets: Kind<ReadonlyMap<string, Buffer>> = {
  modules: {},
  snapshot: {
    save(device) {
      const folder = join(device.folder, 'secrets');
      return new Map(listFolder(folder).map((name) => [name, readFileSync(join(folder, name))]));
    },
    putBack(device, image) {
      const folder = join(device.folder, 'secrets');
      removePath(folder);
      for (const [name, bytes] of image ?? []) writeFileAtomic(join(folder, name), bytes, 0o600);
    },
  },
  dump: async () => (await import('./section.js')).section,
};
