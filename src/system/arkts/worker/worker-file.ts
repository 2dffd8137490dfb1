import { dirname, join } from 'node:path';
import { CallSite } from '../../../base/call-site.js';
import { describeValue } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { platformError } from '../../../platform/platform-error.js';
import { findFile } from '../../../project/find-file.js';
import { projectOf } from '../../app-project.js';

/** The file that `new ThreadWorker(scriptURL)` means. */
export function workerFile(device: Device, scriptURL: unknown): string {
  // Whichever extension is written, a device loads the compiled file.
  const path = pathOf(device, String(scriptURL).replace(/\.(e?ts|js)$/, ''));
  const file = path && findFile(path);
  if (file) return file;
  throw platformError(10200007, 'The worker file path is invalid.', {
    id: 'worker-path',
    hint: `${describeValue(scriptURL)} names no file. Start with the module's name, as in 'entry/ets/workers/Worker.ets'.`,
  });
}

function pathOf(device: Device, url: string): string | undefined {
  if (url.startsWith('.')) {
    const caller = new CallSite().frames[0]?.file;
    return caller && join(dirname(caller), url);
  }
  const [moduleName, ...rest] = url.replace(/^@(bundle:[^/]+\/)?/, '').split('/');
  const module = projectOf(device)?.modules.find(({ name }) => name === moduleName);
  return module && join(module.sourceFolder, ...rest);
}
