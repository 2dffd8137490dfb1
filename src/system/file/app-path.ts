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

/**
 * Where the bytes of a path of the app lie on this machine. Write them before the next `await`,
 * which is when other devices are told of a distributed file.
 */
export function hostPathOf(device: Device, path: unknown, intent: Intent): string {
  const appPath = appPathOf(device, path, intent);
  const view = device.service(FileView);
  if (intent === 'read') return view.toRead(appPath);
  const hostPath = view.toWrite(appPath);
  view.touched(hostPath);
  return hostPath;
}
