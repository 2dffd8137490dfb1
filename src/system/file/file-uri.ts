import { posix } from 'node:path';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { perDevice } from '../../platform/platform-module.js';
import { URI } from '../arkts/uri.js';
import { pathOfUri, uriOf } from './uris.js';

export interface FileUri extends URI {
  readonly path: string;
  readonly name: string;
  getFullDirectoryUri(): string;
  isRemoteUri(): boolean;
}

export default perDevice((device) => {
  const getUriFromPath = (path: string): string =>
    syncCall(device, () => {
      if (typeof path !== 'string') throw parameterError('getUriFromPath', 'a path', path);
      return uriOf(device, path);
    });
  const FileUri: new (uriOrPath: string) => FileUri = class extends URI {
    override readonly path: string;
    readonly name: string;

    constructor(uriOrPath: string) {
      const path = pathOfUri(device, uriOrPath);
      super(String(path).startsWith('file://') ? path : getUriFromPath(path));
      this.path = path;
      this.name = posix.basename(path);
    }

    getFullDirectoryUri = (): string => uriOf(device, posix.dirname(this.path));
    isRemoteUri = (): boolean => this.getQueryValue('networkid') !== null;
  };
  return { getUriFromPath, FileUri };
});
