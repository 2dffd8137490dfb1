import { sep } from 'node:path';
import { Sandbox } from '../device/sandbox.js';
import type { Place } from './place.js';

const MAX_FILE_NAME_BYTES = 255;

export function readNonEmpty(place: Place): string {
  return place.matching('a string that is not empty', (text) => text !== '');
}

/** Names can grow on their way to this machine's file system. */
export function fitting(place: Place, appPath: string): string {
  const names = new Sandbox('').hostPath('app', appPath).split(sep);
  if (names.every((name) => Buffer.byteLength(name) <= MAX_FILE_NAME_BYTES)) return appPath;
  throw place.fault('This is too long for the name of a file or folder.');
}
