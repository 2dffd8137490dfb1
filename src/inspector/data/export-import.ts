// The whole data of the running devices, out and in, in the format of `arkdata dump`.
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorMessage } from '../../base/errors.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { AnswerOf } from '../protocol.js';
import { Refusal } from '../refused-request.js';

/** The text goes through the browser's memory. */
const MAX_EXPORT_LENGTH = 128 * 1024 * 1024;

export async function exportData(emulator: Emulator): Promise<AnswerOf<'export'>> {
  const { EncryptedDataError, exportDump } = await import('../../emulator/transfer.js');
  const warnings: string[] = [];
  let text = '';
  const run = (decrypt: boolean): Promise<void> =>
    exportDump(emulator, {
      ascii: false,
      decrypt,
      warn: (message) => warnings.push(message),
      write: (part) => {
        text += part;
        if (text.length <= MAX_EXPORT_LENGTH) return Promise.resolve();
        const hint = 'Stop the emulator, and run arkdata dump.';
        return Promise.reject(new Refusal(422, 'The data is too large for the browser.', hint));
      },
    });
  await run(false).catch((error: unknown) => {
    if (!(error instanceof EncryptedDataError)) throw error;
    for (const title of error.stores)
      warnings.push(`${title} is encrypted, but the dump holds it as plain text.`);
    return run(true);
  });
  return { text, warnings };
}

/** Adds a dump to the devices, starting those that it names and that do not run. Gives a summary. */
export async function importData(
  emulator: Emulator,
  name: string,
  content: AsyncIterable<Uint8Array>,
): Promise<string> {
  const { importDump } = await import('../../emulator/transfer.js');
  const folder = await mkdtemp(join(tmpdir(), 'arkdata-upload-'));
  const path = join(folder, 'dump.json');
  try {
    await pipeline(content, createWriteStream(path));
    return await importDump(emulator, path);
  } catch (error) {
    throw new Refusal(422, errorMessage(error).split(path).join(name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
