import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { perDevice } from '../../platform/platform-module.js';
import type { Untyped } from '../stand-ins/placeholder.js';

/** Not emulated. */
export declare const FileUri: Untyped;
export type FileUri = Untyped;

export default perDevice((device) => ({
  getUriFromPath: (path: string) =>
    syncCall(device, () => {
      if (typeof path !== 'string') throw parameterError('getUriFromPath', 'a path', path);
      const encoded = path.toWellFormed().split('/').map(encodeURIComponent).join('/');
      return `file://${device.bundleName}${encoded}`;
    }),
}));
