import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { page, writeApp } from './support.js';

/** What an app shows after its file of persisted values was replaced. */
async function launchWith(content) {
  const dataDir = tempDir();
  const project = writeApp({
    Index:
      `PersistentStorage.persistProp('name', 'default');\n` +
      page(`@StorageLink('name') name: string = ''`, 'Text(`${this.name}`)'),
  });
  const { emulator, eventsOf } = await startEmulator({ project, dataDir });
  const phone = await emulator.addDevice({ name: 'phone' });
  await phone.launch();
  await phone.restart();
  const files = () =>
    readdirSync(dataDir, { recursive: true }).filter((name) => /persistent_storage/.test(name));
  writeFileSync(join(dataDir, files()[0]), content);
  await phone.launch();
  const hints = eventsOf('hint').map(({ message }) => message);
  return { texts: phone.screen.texts(), hints, files: files().length };
}

test('a file that was saved as UTF-16 is read', async () => {
  const app = await launchWith(Buffer.from('\uFEFF{"name":"Zoë"}', 'utf16le'));
  expect(app).toEqual({ texts: ['Zoë'], hints: [], files: 1 });
});

test.each([
  [Buffer.from('{"name":"Zoë"}', 'latin1'), 'not valid UTF-8'],
  ['{"name":{"$type":"Date","value":"1715900000000"}}', '"1715900000000"'],
  ['{"name":{"$type":"date","value":1}}', '"date"'],
])('a file that would be misread is set aside: %s', async (content, cause) => {
  const hints = [expect.stringContaining(cause)];
  expect(await launchWith(content)).toEqual({ texts: ['default'], hints, files: 2 });
});
