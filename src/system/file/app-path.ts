import { posix } from 'node:path';
import { nativeString } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { FileView } from './distributed/file-view.js';
import { FileFailure, invalidArgument } from './file-error.js';

type Intent = 'read' | 'write';

/** Checks a path that the app gave, and makes it absolute. */
export function appPathOf(device: Device, path: unknown, intent: Intent): string {
  if (typeof path !== 'string') throw invalidArgument('a path', path);
  if (device.stopped) throw new FileFailure('EIO', 'the emulator is closed');
  const appPath = posix.resolve('/', nativeString(path));
  if (path.startsWith('file://'))
    throw new FileFailure(
      'ENOENT',
      'only open and stat take a URI, and only one that the app was given',
    );
  const mayWrite = appPath.startsWith('/data/storage/') || device.sandbox.granted.has(appPath);
  if (intent === 'write' && !mayWrite) throw new FileFailure('EACCES');
  // An empty path would otherwise stand for the root.
  if (path === '') throw new FileFailure('ENOENT');
  return appPath;
}

/** Where the bytes of a path of the app lie on this machine, for reading. */
export function hostPathOf(device: Device, path: unknown): string {
  return device.service(FileView).toRead(appPathOf(device, path, 'read'));
}

/** Has `change` write at the host path. Other devices hear of a distributed file unless it fails. */
export function writeAt(device: Device, path: unknown, change: (hostPath: string) => void): void {
  const view = device.service(FileView);
  const hostPath = view.toWrite(appPathOf(device, path, 'write'));
  change(hostPath);
  view.touched(hostPath);
}
