import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE, managerOf } from '../data/kv/sync/support.js';
import {
  dumpOf,
  entriesOf,
  imported,
  openDatabase,
  RDB_FOLDER,
  select,
  storeOf,
} from './support.js';

const FILES = '/data/storage/el2/base/haps/entry/files';
const STORE = `devices/phone/kv/${BUNDLE}/notes`;
const seeded = (more) =>
  imported([{ name: 'phone', stores: [storeOf(entriesOf({ k: 1 }), {}, more)] }]);

async function start(dataDir) {
  const { emulator } = await startEmulator({ dataDir });
  return { emulator, phone: await emulator.addDevice({ name: 'phone' }) };
}

/** A data folder with nothing but a database file in `folder`. */
async function withCopiedDatabase(folder, config) {
  const source = await start(tempDir());
  const db = await openDatabase(source.phone, config);
  await db.executeSql('CREATE TABLE t (v)');
  await db.insert('t', { v: 'Milk' });
  await source.emulator.close();
  const dataDir = tempDir();
  const file = join(dataDir, folder, 'a.db');
  mkdirSync(dirname(file), { recursive: true });
  cpSync(join(source.emulator.dataDir, RDB_FOLDER, 'a.db'), file);
  return { file, dataDir, ...(await start(dataDir)) };
}

describe('a database that was copied in', () => {
  const ownKey = { encrypt: true, cryptoParam: { encryptionKey: Uint8Array.of(7) } };
  const elsewhere = `devices/phone/apps/${BUNDLE}${FILES}`;

  it.each([
    ['closed', RDB_FOLDER, {}, true],
    ['open', RDB_FOLDER, {}, false],
    ["open under the app's key", RDB_FOLDER, ownKey, false],
    ['opened with rootDir', elsewhere, {}, true],
  ])('goes back with a snapshot: %s', async (_, folder, config, closes) => {
    const { emulator, phone } = await withCopiedDatabase(folder, config);
    const snapshot = await emulator.snapshot();
    const open = () => openDatabase(phone, folder === elsewhere ? { rootDir: FILES } : config);
    for (let round = 0; round < 2; round++) {
      const db = await open();
      expect(await select(db, 'SELECT * FROM t')).toEqual([['Milk']]);
      if (folder !== elsewhere) await db.insert('t', { v: 'Tea' });
      if (closes) await db.close();
      await emulator.restore(snapshot);
    }
  });

  it.each([RDB_FOLDER, elsewhere])('is dumped, and removed by a reset: %s', async (folder) => {
    const { emulator, dataDir, file } = await withCopiedDatabase(folder);
    await emulator.close();
    const { devices } = await dumpOf(dataDir);
    expect(devices[0].databases).toMatchObject([{ tables: [{ rows: [[1, 'Milk']] }] }]);
    await (await start(dataDir)).emulator.reset();
    expect(existsSync(file)).toBe(false);
  });

  it('is dumped as a file if it cannot be read', async () => {
    const { emulator, dataDir } = await withCopiedDatabase(RDB_FOLDER, ownKey);
    await emulator.close();
    const { phone } = await start(await imported((await dumpOf(dataDir)).text));
    expect(await select(await openDatabase(phone, ownKey), 'SELECT * FROM t')).toEqual([['Milk']]);
  });
});

describe('a KV store or device that lacks its record', () => {
  it.each([
    [`${STORE}/store.json`, 'store.json is missing'],
    ['devices/phone/device.json', 'holds data, but no device.json'],
  ])('stops a dump: %s', async (file, message) => {
    const dataDir = await seeded();
    rmSync(join(dataDir, file));
    await expect(dumpOf(dataDir)).rejects.toThrow(message);
  });

  it.each([STORE, 'devices/phone'])('is named in a warning if it is a copy: %s', async (folder) => {
    const dataDir = await seeded();
    cpSync(join(dataDir, folder), join(dataDir, `${folder}2`), { recursive: true });
    expect((await dumpOf(dataDir)).warnings).toEqual([
      expect.stringContaining(`leaves out ${join(dataDir, folder)}2`),
    ]);
  });

  it('is found below its rootDir by dumps, snapshots and resets', async () => {
    const dataDir = await seeded({ rootDir: { app: BUNDLE, path: FILES } });
    const { text } = await dumpOf(dataDir);
    const forget = () => rmSync(join(dataDir, `devices/phone/kv/${BUNDLE}/root-dirs.json`));
    forget();
    expect((await dumpOf(dataDir)).text).toBe(text);
    const { emulator } = await start(dataDir);
    const snapshot = await emulator.snapshot();
    forget();
    await emulator.reset();
    const stores = join(dataDir, `devices/phone/apps/${BUNDLE}${FILES}/kvdb/stores`);
    expect(existsSync(join(stores, BUNDLE, 'notes'))).toBe(false);
    await emulator.restore(snapshot);
    await emulator.close();
    expect((await dumpOf(dataDir)).text).toBe(text);
  });

  it('is moved aside by a reset if the record is damaged', async () => {
    const dataDir = await seeded();
    writeFileSync(join(dataDir, STORE, 'store.json'), '{');
    const { emulator, phone } = await start(dataDir);
    await emulator.reset();
    expect(existsSync(join(dataDir, `${STORE}.aside-1`, 'data-1'))).toBe(true);
    const store = await managerOf(phone).getKVStore('notes', { securityLevel: 2 });
    await expect(store.get('k')).rejects.toMatchObject({ code: 15100004 });
  });
});
