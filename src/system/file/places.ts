import { posix } from 'node:path';
import type { Device } from '../../device/device.js';

/** `context.distributedFilesDir`. */
export const DISTRIBUTED_FILES = '/data/storage/el2/distributedfiles';

/** Whether `path` is `folder` or lies below it. Both are absolute paths of the app. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** False, too, for a path that is not in its shortest form. */
export function isDistributed(path: string): boolean {
  return isWithin(path, DISTRIBUTED_FILES) && posix.resolve('/', path) === path;
}

/** Where a path of the app lies among this device's own files. */
export function ownPath(device: Device, path: string): string {
  return device.sandbox.hostPath(device.bundleName, path);
}

/** The same, for code that opens nothing there. A simulated device then stays off the disk. */
export function ownPlace(device: Device, path: string): string {
  return device.sandbox.placeOf(device.bundleName, path);
}
