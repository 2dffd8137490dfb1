import { describe, expect, it } from 'vitest';
import { distributedDataObject, distributedKVStore as kv } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE } from '../data/kv/sync/support.js';
import { dumpOf, exported, fingerprint, imported, openDatabase, select } from './support.js';

// The name of its folder does not spell this one.
const bundleName = 'com.Example.my_app';
const FILES = '/data/storage/el2/base/haps/entry/files';
const BINARY = Uint8Array.of(0, 255, 10);
const PROPERTIES = { title: 'Café', ratio: NaN, nested: { list: [1, null] } };

async function start(dataDir) {
  const { emulator } = await startEmulator({ dataDir, bundleName });
  const phone = await emulator.addDevice({ name: 'phone' });
  const { fileIo: fs } = phone.require('@kit.CoreFileKit');
  const write = (name, content) => {
    const file = fs.openSync(
      `${FILES}/${name}`,
      fs.OpenMode.CREATE | fs.OpenMode.READ_WRITE | fs.OpenMode.TRUNC,
    );
    fs.writeSync(file.fd, content);
    fs.closeSync(file);
  };
  const manager = kv.createKVManager({ context: phone.context, bundleName });
  const openStore = () => manager.getKVStore('notes', { securityLevel: 2, encrypt: true });
  return { emulator, phone, fs, write, openStore };
}

async function fill({ phone, fs, write, openStore }) {
  const store = await openStore();
  await store.put('k', 'backed up');
  await store.backup('first');
  await store.put('k', 'later');
  const db = await openDatabase(phone, { encrypt: true });
  await db.executeSql("CREATE TABLE t AS SELECT 'backed up' AS v");
  await db.backup('copy.db');
  await db.executeSql('DELETE FROM t');
  await db.close();
  fs.mkdirSync(`${FILES}/empty`);
  write('a:b.txt', '\ufeffline\r\n');
  write('photo', BINARY.buffer);
  const object = distributedDataObject.create(phone.context, PROPERTIES);
  await object.setSessionId('draft');
  await object.save('local');
  await object.setSessionId();
}

async function expectFilled({ emulator, phone, fs, openStore }) {
  expect(fs.listFileSync(FILES).sort()).toEqual(['a:b.txt', 'empty', 'photo']);
  expect([fs.statSync(`${FILES}/a:b.txt`).size, fs.statSync(`${FILES}/photo`).size]).toEqual([
    9, 3,
  ]);
  const store = await openStore();
  await store.restore('first');
  expect(await store.get('k')).toBe('backed up');
  const db = await openDatabase(phone, { encrypt: true });
  await db.restore('copy.db');
  expect(await select(db, 'SELECT v FROM t')).toEqual([['backed up']]);
  const object = distributedDataObject.create(phone.context, {
    title: undefined,
    ratio: undefined,
    nested: undefined,
  });
  await object.setSessionId('draft');
  await emulator.settled();
  expect({ title: object.title, ratio: object.ratio, nested: object.nested }).toEqual(PROPERTIES);
}

describe("the app's files, encrypted backups and saved objects", () => {
  it('go through a dump', async () => {
    const dataDir = tempDir();
    const first = await start(dataDir);
    await fill(first);
    await first.emulator.close();
    const before = fingerprint(dataDir);
    const { text, warnings } = await dumpOf(dataDir);
    expect([warnings, fingerprint(dataDir)]).toEqual([[], before]);
    expect(text).toContain('{ "key": "title", "value": "Café" }');
    const copy = await imported(text);
    expect((await dumpOf(copy)).text).toBe(text);
    await expectFilled(await start(copy));
  });

  it('are removed by a reset, and come back with a snapshot', async () => {
    const app = await start();
    await fill(app);
    const snapshot = await app.emulator.snapshot();
    const store = await app.openStore();
    await store.deleteBackup(['first']);
    await store.backup('second');
    await app.emulator.reset();
    expect(JSON.parse(await exported(app.emulator)).devices).toMatchObject([
      { databases: [], savedObjects: [], files: [] },
    ]);
    // The folders that the context and the open store count on are still there.
    await store.backup('third');
    app.write('empty', 'a file now');
    await app.emulator.restore(snapshot);
    await expect(store.restore('third')).rejects.toThrow();
    await expectFilled(app);
  });

  it('keep the key of a backup out of a dump, even when its store is gone', async () => {
    const { emulator, phone, openStore } = await start();
    await (await openStore()).backup('first');
    await kv
      .createKVManager({ context: phone.context, bundleName })
      .deleteKVStore(bundleName, 'notes');
    await expect(exported(emulator, false)).rejects.toThrow(/first\.bak.* --decrypt/);
  });
});

it.each([
  [[{ path: '/data/../x', text: '' }], 'files[0].path: This must be a whole path'],
  [[{ path: '/x' }], 'exactly one of'],
  [[{ path: '/x', text: '', modified: 'soon' }], 'modified: This must be a time'],
  [
    [
      { path: '/x', text: '' },
      { path: '/x', folder: true },
    ],
    'the same file as files[0]',
  ],
  [
    [
      { path: '/x/y', text: '' },
      { path: '/x', text: '' },
    ],
    'files[1]: A folder or another file',
  ],
  [[{ path: `${FILES}/seed/below`, text: '' }], 'in the way'],
  [[{ path: '/data/storage/el2/database/entry/rdb/a.db', text: '' }], "one of the device's stores"],
])('the files %j change nothing', async (files, message) => {
  const seed = { bundleName: BUNDLE, path: `${FILES}/seed`, text: 'by hand' };
  const databases = [{ bundleName: BUNDLE, name: 'a.db', schema: ['CREATE TABLE t (v)'] }];
  const dataDir = await imported([{ name: 'phone', databases, files: [seed] }]);
  const before = fingerprint(dataDir);
  const devices = [
    { name: 'phone', files: files.map((file) => ({ bundleName: BUNDLE, ...file })) },
  ];
  await expect(imported(devices, dataDir)).rejects.toThrow(message);
  expect(fingerprint(dataDir)).toEqual(before);
});
