import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../base/files.js';
import { atExit } from '../base/at-exit.js';
import { errorMessage } from '../base/errors.js';
import { isSameProcess, startTimeOf } from '../base/processes.js';
import { quote } from '../base/text.js';

/** A device whose folder another emulator holds. */
export class DeviceInUseError extends Error {
  override readonly name = 'DeviceInUseError';
}

/**
 * Claims a device's folder and returns the function that gives it up. Each contender leaves a
 * claim before it looks for others, so two can never both win; a dead process's claim is void.
 */
export function lockDevice(folder: string, deviceName: string): () => void {
  const claims = join(folder, 'lock');
  const own = `${process.pid}-${startTimeOf(process.pid)}-${randomBytes(4).toString('hex')}`;
  try {
    mkdirSync(claims, { recursive: true });
    writeFileSync(join(claims, own), '');
  } catch (cause) {
    throw new Error(
      `Device ${quote(deviceName)} cannot keep its data (${errorMessage(cause)}). ` +
        'The data folder must be a folder that this user can write to.',
      { cause },
    );
  }
  const release = atExit(() => rmSync(join(claims, own), { force: true }));

  for (const claim of listFolder(claims)) {
    const match = /^(\d+)-(\d+)-/.exec(claim);
    if (!match || claim === own) continue;
    const pid = Number(match[1]);
    if (isSameProcess(pid, match[2])) {
      release();
      const holder = pid === process.pid ? 'another emulator in this process' : `process ${pid}`;
      throw new DeviceInUseError(
        `Device ${quote(deviceName)} is already in use by ${holder} (${folder}). ` +
          'Stop that one, or use another device name or data folder.',
      );
    }
    rmSync(join(claims, claim), { force: true });
  }
  return release;
}
