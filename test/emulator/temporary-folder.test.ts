import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { contentOf, openStore, sync } from '../data/kv/sync/support.js';

const STORAGE = 'devices/a/apps/com.example.app/data/storage/el2';

async function startUnseen() {
  const { emulator } = await startEmulator({ dataDir: undefined });
  const device = await emulator.addDevice({ name: 'a' });
  const store = await openStore(device);
  return { emulator, device, store, folder: emulator.host.settings.dataDir };
}

test('a temporary folder holds only the stores until the app looks at its files', async () => {
  const { device, folder } = await startUnseen();
  expect(readdirSync(folder)).toEqual(['devices']);
  expect(readdirSync(join(folder, 'devices/a')).sort()).toEqual(['device.json', 'kv']);
  const fs = device.require('@ohos.file.fs');
  expect(fs.listFileSync('/data/storage/el2/base/files')).toEqual([]);
  expect(fs.listFileSync(`${device.context.databaseDir}/kvdb/backup/notes`)).toEqual([
    'autoBackup.bak',
  ]);
});

test('once its path is given out, it is like any data folder', async () => {
  const { emulator, device, store } = await startUnseen();
  const { dataDir } = emulator;
  expect(existsSync(join(dataDir, STORAGE, 'base/files'))).toBe(true);

  const second = (await startEmulator({ dataDir })).emulator;
  await expect(second.addDevice({ name: 'a' })).rejects.toThrow('already in use');
  const other = await second.addDevice({ name: 'b' });
  const b = { id: other.networkId, store: await openStore(other) };
  await store.put('key', 1);
  await sync({ id: device.networkId, store }, b);
  expect(await contentOf(b)).toEqual({ key: 1 });
});

test('asking for its path after the close makes nothing', async () => {
  const { emulator } = await startUnseen();
  await emulator.close();
  expect(existsSync(emulator.dataDir)).toBe(false);
});
