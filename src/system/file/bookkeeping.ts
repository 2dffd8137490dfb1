// JSON lists about an app's files. They lie in its sandbox, so that dumps and snapshots hold them.
import { existsSync, readFileSync } from 'node:fs';
import * as v from 'valibot';
import { decodeText } from '../../base/decode-text.js';
import { moveAside, removePath, writeFileAtomic } from '../../base/files.js';
import type { Device } from '../../device/device.js';
import { ownPath } from './places.js';

/** The app cannot write there. */
export function bookkeepingPath(device: Device, name: string): string {
  return ownPath(device, `/.distributed/${name}`);
}

export function readBookkeeping<T>(device: Device, name: string, item: v.GenericSchema<T>): T[] {
  const file = bookkeepingPath(device, name);
  if (!existsSync(file)) return [];
  const bytes = readFileSync(file);
  try {
    return v.parse(v.array(item), JSON.parse(decodeText(bytes, file)));
  } catch {
    device.hints.report(
      'file-list-damaged',
      `${file} is damaged. It was moved to ${moveAside(file)}.`,
    );
    return [];
  }
}

export function writeBookkeeping(device: Device, name: string, items: readonly unknown[]): void {
  const file = bookkeepingPath(device, name);
  if (items.length === 0) removePath(file);
  else writeFileAtomic(file, JSON.stringify(items));
}
