import { posix } from 'node:path';
import { nativeString } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { FileFailure, invalidArgument } from './file-error.js';

/** Where a path of the app lies on this machine. */
export function hostPathOf(device: Device, path: unknown, intent: 'read' | 'write'): string {
  if (typeof path !== 'string') throw invalidArgument('a path', path);
  if (device.stopped) throw new FileFailure('EIO', 'the emulator is closed');
  const appPath = posix.resolve('/', nativeString(path));
  if (intent === 'write' && !appPath.startsWith('/data/storage/')) throw new FileFailure('EACCES');
  // An empty path would otherwise stand for the root.
  if (path === '') throw new FileFailure('ENOENT');
  return device.sandbox.hostPath(device.host.settings.bundleName, appPath);
}
