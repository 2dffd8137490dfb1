import type { Device } from '../../device/device.js';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import type * as api from './file-uri-api.js';

export function fileUriModule(device: Device): Pick<typeof api, 'getUriFromPath'> {
  return {
    getUriFromPath: (path) =>
      syncCall(device, () => {
        if (typeof path !== 'string') throw parameterError('getUriFromPath', 'a path', path);
        const encoded = path.toWellFormed().split('/').map(encodeURIComponent).join('/');
        return `file://${device.host.settings.bundleName}${encoded}`;
      }),
  };
}
