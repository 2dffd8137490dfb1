// The whole data of the running devices, out and in, in the format of `arkdata dump`.
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorMessage } from '../../base/errors.js';
import { makeTempFolder } from '../../base/temp-folder.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { AnswerOf, Uploads } from '../protocol.js';
import { Question, Refusal } from '../refused-request.js';
import type { Replacements } from './replacements.js';

/** The text goes through the browser's memory. */
const MAX_EXPORT_LENGTH = 128 * 1024 * 1024;

export async function exportData(
  emulator: Emulator,
  decrypt: boolean,
): Promise<AnswerOf<'export'>> {
  const { EncryptedDataError, exportDump } = await import('../../emulator/transfer.js');
  const warnings: string[] = [];
  let text = '';
  await exportDump(emulator, {
    ascii: false,
    decrypt,
    warn: (message) => warnings.push(message),
    write: (part) => {
      text += part;
      if (text.length <= MAX_EXPORT_LENGTH) return Promise.resolve();
      const hint = 'Run arkdata dump.';
      return Promise.reject(new Refusal(422, 'The data is too large for the browser.', hint));
    },
  }).catch((error: unknown) => {
    if (!(error instanceof EncryptedDataError)) throw error;
    const message = 'The file would hold encrypted data as plain text.';
    throw new Question(message, error.stores.join('\n'), 'Export as plain text');
  });
  return { text, warnings };
}

/** Checks the whole dump before anything changes. It starts the devices that it names. */
export async function importData(
  emulator: Emulator,
  replacements: Replacements,
  { name, replace }: { readonly name: string; readonly replace: boolean },
  content: AsyncIterable<Uint8Array>,
): Promise<ReturnType<Uploads['import']>> {
  const { importDump } = await import('../../emulator/transfer.js');
  const folder = makeTempFolder('arkdata-upload-');
  const path = join(folder.path, 'dump.json');
  const done = { summary: '', undo: '' };
  const around = async (write: () => Promise<string>): Promise<string> => {
    const { undo } = await replacements.run('import', async () => (done.summary = await write()));
    done.undo = undo;
    return done.summary;
  };
  try {
    await pipeline(content, createWriteStream(path));
    await importDump(emulator, path, { replace, around });
    return done;
  } catch (error) {
    throw new Refusal(422, errorMessage(error).split(path).join(name));
  } finally {
    folder.remove();
  }
}
