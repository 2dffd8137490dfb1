import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { leaveClaim, liveClaims } from '../base/claims.js';
import { errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import { transientFolderOf } from '../base/transient.js';

/** A device whose folder another emulator holds. */
export class DeviceInUseError extends Error {
  override readonly name = 'DeviceInUseError';
}

/**
 * Claims a device's folder and returns the function that gives it up. Each contender leaves a
 * claim before it looks for others, so two can never both win; a dead process's claim is void.
 */
export function lockDevice(folder: string, deviceName: string): () => void {
  if (transientFolderOf(folder)?.keeps(folder))
    return leaveClaim(join(folder, 'lock'), 'simulated');
  const claims = join(folder, 'lock');
  const own = randomBytes(4).toString('hex');
  let release: () => void;
  try {
    release = leaveClaim(claims, own);
  } catch (cause) {
    throw new Error(
      `Device ${quote(deviceName)} cannot keep its data (${errorMessage(cause)}). ` +
        'The data folder must be a folder that this user can write to.',
      { cause },
    );
  }
  const rival = liveClaims(claims).find(({ label }) => label !== own);
  if (!rival) return release;
  release();
  const holder =
    rival.pid === process.pid ? 'another emulator in this process' : `process ${rival.pid}`;
  throw new DeviceInUseError(
    `Device ${quote(deviceName)} is already in use by ${holder} (${folder}). ` +
      'Stop that one, or use another device name or data folder.',
  );
}
