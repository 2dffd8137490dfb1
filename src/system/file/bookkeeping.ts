// JSON lists about an app's files. They lie in its sandbox, so that dumps and snapshots hold them.
import * as v from 'valibot';
import { decodeText } from '../../base/decode-text.js';
import { moveAside, readFileIfPresent, removePath, writeFileAtomic } from '../../base/files.js';
import type { Device } from '../../device/device.js';
import { ownPlace } from './places.js';

/** The app cannot write there. */
export const BOOKKEEPING = '/.distributed';

export function readBookkeeping<T>(device: Device, name: string, item: v.GenericSchema<T>): T[] {
  const file = ownPlace(device, `${BOOKKEEPING}/${name}`);
  const bytes = readFileIfPresent(file);
  if (!bytes) return [];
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
  const file = ownPlace(device, `${BOOKKEEPING}/${name}`);
  if (items.length === 0) removePath(file);
  else writeFileAtomic(file, JSON.stringify(items));
}
