import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KvService } from '../../src/data/kv/engine/kv-service.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { frame } from '../../src/replica/storage/leveldb/log-format.js';
import { isLock } from '../support/locks.js';
import { tempDir } from '../support/temp.js';
import { startEmulator } from '../support/emulator.js';
import { contentOf, openStore, sync } from '../data/kv/sync/support.js';

const STORAGE = 'devices/a/apps/com.example.app/data/storage/el2';

async function startUnseen(options = {}) {
  const { emulator } = await startEmulator({ dataDir: undefined });
  const device = await emulator.addDevice({ name: 'a' });
  const store = await openStore(device, options);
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

describe.each([{ encrypt: false }, { encrypt: true }])('a small store with %o', (options) => {
  const databaseIn = (folder) => join(folder, 'devices/a/kv/com.example.app/notes/data-1');

  const countersOn = (device) => {
    const [{ replica }] = EmulatedDevice.unwrap(device).service(KvService).loadedStores();
    return Object.values(replica.vector());
  };

  test('is only a journal, and gets its LevelDB when it outgrows that', async () => {
    const { device, store, folder } = await startUnseen(options);
    await store.put('key', 1);
    expect(await contentOf({ store })).toEqual({ key: 1 });
    expect(readdirSync(databaseIn(folder))).toEqual(['JOURNAL-000001']);

    const rows = { key: 1 };
    for (let index = 0; index < 500; index++) {
      await store.put(`k${index}`, (rows[`k${index}`] = 'x'.repeat(1000)));
    }
    expect(readdirSync(databaseIn(folder))).toContain('CURRENT');
    expect(await contentOf({ store })).toEqual(rows);
    await device.restart();
    expect(await contentOf({ store: await openStore(device, options) })).toEqual(rows);
  });

  test('keeps its rows and its writer through a restart', async () => {
    const { device, store } = await startUnseen(options);
    await store.put('before', 1);
    await device.restart();
    const reopened = await openStore(device, options);
    await reopened.put('after', 2);
    expect(await contentOf({ store: reopened })).toEqual({ before: 1, after: 2 });
    expect(countersOn(device)).toEqual([2]);
  });

  test('goes on as a new writer once its folder may have been put back', async () => {
    const { emulator, device, store } = await startUnseen(options);
    await store.put('before', 1);
    expect(existsSync(emulator.dataDir)).toBe(true);
    await device.restart();
    await (await openStore(device, options)).put('after', 2);
    expect(countersOn(device)).toEqual([1, 1]);
  });

  test('opens from a copy of the folder, unless the copy is damaged', async () => {
    const { emulator, store } = await startUnseen(options);
    await store.put('first', 1);
    await store.put('second', 2);
    const openCopy = async (change) => {
      const dataDir = tempDir();
      cpSync(emulator.dataDir, dataDir, { recursive: true, filter: (path) => !isLock(path) });
      change(join(databaseIn(dataDir), 'JOURNAL-000001'));
      const copy = (await startEmulator({ dataDir })).emulator;
      return openStore(await copy.addDevice({ name: 'a' }), options);
    };
    expect(await contentOf({ store: await openCopy(() => {}) })).toEqual({ first: 1, second: 2 });
    const beginLevel = (path) => {
      // What LevelDB has written if it runs out of descriptors: a MANIFEST that names no log yet.
      const edit = Buffer.from('\x01\x1aleveldb.BytewiseComparator\x02\x00\x03\x02\x04\x00');
      writeFileSync(join(path, '../MANIFEST-000001'), frame(edit, 0));
      writeFileSync(join(path, '../CURRENT'), 'MANIFEST-000001\n');
    };
    expect(await contentOf({ store: await openCopy(beginLevel) })).toEqual({ first: 1, second: 2 });
    const damage = (path) => writeFileSync(path, readFileSync(path).fill('?', 40, 44));
    await expect(openCopy(damage)).rejects.toMatchObject({ code: 15100003 });
  });
});

test('asking for its path after the close makes nothing', async () => {
  const { emulator } = await startUnseen();
  await emulator.close();
  expect(existsSync(emulator.dataDir)).toBe(false);
});
