// The whole data of the running devices, out and in, in the format of `arkdata dump`.
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorMessage } from '../../base/errors.js';
import type { Device } from '../../device/device.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { AnswerOf } from '../protocol.js';
import { Refusal } from '../refused-request.js';

/** The text goes through the browser's memory. */
const MAX_EXPORT_LENGTH = 128 * 1024 * 1024;

export async function exportData(emulator: Emulator): Promise<AnswerOf<'export'>> {
  const { exportDevices } = await import('../../dump/write-dump.js');
  const warnings: string[] = [];
  let text = '';
  await exportDevices(devicesOf(emulator), {
    ascii: false,
    warn: (message) => warnings.push(message),
    write: (part) => {
      text += part;
      if (text.length <= MAX_EXPORT_LENGTH) return Promise.resolve();
      const hint = 'Stop the emulator, and run arkdata dump.';
      return Promise.reject(new Refusal(422, 'The data is too large for the browser.', hint));
    },
  });
  return { text, warnings };
}

/** Adds a dump to the devices, starting those that it names and that do not run. Gives a summary. */
export async function importData(
  emulator: Emulator,
  name: string,
  content: AsyncIterable<Uint8Array>,
): Promise<string> {
  const { importInto } = await import('../../dump/import-dump.js');
  const folder = await mkdtemp(join(tmpdir(), 'arkdata-upload-'));
  const path = join(folder, 'dump.json');
  const claim = (wanted: string): Device | undefined =>
    devicesOf(emulator).find((device) => device.name === wanted);
  try {
    await pipeline(content, createWriteStream(path));
    return await importInto(path, {
      isRunning: true,
      claim,
      claimOrCreate: async (options) =>
        claim(options.name) ?? EmulatedDevice.unwrap(await emulator.addDevice(options)),
    });
  } catch (error) {
    throw new Refusal(422, errorMessage(error).split(path).join(name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function devicesOf(emulator: Emulator): Device[] {
  return emulator.devices.map((handle) => EmulatedDevice.unwrap(handle));
}
