import type { Kind } from '../kind.js';
import { AppFiles, type FilesImage } from './app-files.js';

/** The app's own files: whatever `others` leave in the sandbox, such as backups and page state. */
export function filesBeside(others: readonly Kind[]): Kind<FilesImage> {
  return {
    modules: {},
    snapshot: {
      save: (device) => new AppFiles(device, others).save(),
      putBack: (device, image = []) => new AppFiles(device, others).putBack(image),
    },
    dump: async () => (await import('./section.js')).sectionBeside(others),
  };
}
