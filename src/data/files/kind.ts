import { ChangeStamps } from '../../system/file/distributed/change-stamps.js';
import type { Kind } from '../kind.js';
import { AppFiles, type FilesImage } from './app-files.js';

interface Image {
  readonly files: FilesImage;
  readonly stamps: ReadonlyMap<string, number>;
}

/** The app's own files: whatever `others` leave in the sandbox, such as backups and page state. */
export function filesBeside(others: readonly Kind[]): Kind<Image> {
  return {
    modules: {},
    snapshot: {
      save: (device) => ({
        files: new AppFiles(device, others).save(),
        stamps: device.kept(ChangeStamps).save(),
      }),
      putBack(device, image) {
        new AppFiles(device, others).putBack(image?.files ?? []);
        device.kept(ChangeStamps).putBack(image?.stamps);
      },
    },
    dump: async () => (await import('./section.js')).sectionBeside(others),
  };
}
