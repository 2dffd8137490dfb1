// Every operation that replaces or removes a file, on the installed package. Windows refuses both
// while the file is open. The argument is a UNC path, which serves as one more data folder.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { createEmulator, distributedKVStore, preferences, relationalStore } from 'arkdata-emulator';

const bundleName = 'com.example.app';
const managerOf = ({ context }) => distributedKVStore.createKVManager({ context, bundleName });

async function openStore(device, options) {
  return managerOf(device).getKVStore('notes', { kvStoreType: 1, securityLevel: 2, ...options });
}

async function openDatabase({ context }, config) {
  const db = await relationalStore.getRdbStore(context, {
    name: 'a.db',
    securityLevel: 1,
    ...config,
  });
  await db.executeSql('CREATE TABLE IF NOT EXISTS t (v)');
  return db;
}

async function rowsIn(db) {
  const result = await db.querySql('SELECT * FROM t');
  const { rowCount } = result;
  result.close();
  return rowCount;
}

const OPERATIONS = {
  async 'KV backup, restore and deleteBackup'(device) {
    const store = await openStore(device);
    await store.put('k', 'old');
    for (const name of ['nul', '10:00', 'Daily', 'Daily']) await store.backup(name);
    await store.put('k', 'new');
    await store.backup('daily');
    await store.restore('Daily');
    assert.equal(await store.get('k'), 'old');
    assert.deepEqual(await store.deleteBackup(['10:00']), [['10:00', 0]]);
  },

  async 'KV rekey, then a restart'(device) {
    const store = await openStore(device, { encrypt: true });
    await store.put('k', 'v');
    await store.rekey();
    await store.rekey();
    await device.restart();
    assert.equal(await (await openStore(device, { encrypt: true })).get('k'), 'v');
  },

  async 'deleteKVStore while it is open'(device) {
    await (await openStore(device)).put('k', 'v');
    await managerOf(device).deleteKVStore(bundleName, 'notes');
    await assert.rejects((await openStore(device)).get('k'), { code: 15100004 });
  },

  async 'preferences flush and delete'({ context }) {
    for (const name of ['settings', '设置', 'aux', 'a:b']) {
      const file = await preferences.getPreferences(context, name);
      for (const value of ['old', name]) await file.put('k', value).then(() => file.flush());
      await preferences.removePreferencesFromCache(context, name);
      assert.equal(preferences.getPreferencesSync(context, { name }).getSync('k', ''), name);
      await preferences.deletePreferences(context, name);
      assert.equal(preferences.getPreferencesSync(context, { name }).hasSync('k'), false);
    }
  },

  async 'closing two databases'(device) {
    for (let round = 1; round <= 5; round++) {
      const both = [await openDatabase(device), await openDatabase(device, { name: '笔记 #1.db' })];
      for (const db of both) await db.insert('t', { v: round });
      assert.equal(await rowsIn(both[1]), round);
      for (const db of both) await db.close();
    }
  },

  async 'deleteRdbStore with an open result set, not awaited'(device) {
    const db = await openDatabase(device);
    await db.insert('t', { v: 1 });
    (await db.querySql('SELECT * FROM t')).goToFirstRow();
    const deletion = relationalStore.deleteRdbStore(device.context, 'a.db');
    assert.equal(await rowsIn(await openDatabase(device)), 0);
    await deletion;
  },

  async 'database backup and restore'(device) {
    const db = await openDatabase(device);
    await db.insert('t', { v: 1 });
    await db.backup('b.db');
    await db.backup('b.db');
    await db.insert('t', { v: 2 });
    (await db.querySql('SELECT * FROM t')).goToFirstRow();
    await db.restore('b.db');
    assert.equal(await rowsIn(db), 1);
  },

  async 'database rekey'(device, { dataDir }) {
    const db = await openDatabase(device, { encrypt: true });
    await db.insert('t', { v: 1 });
    for (let round = 0; round < 3; round++) await db.rekey();
    await device.restart();
    assert.equal(await rowsIn(await openDatabase(device, { encrypt: true })), 1);
    assert.equal(readdirSync(join(dataDir, 'devices', 'phone', 'keys')).length, 1);
  },

  async 'rebuilding a damaged database'(device, { dataDir }) {
    await (await openDatabase(device)).close();
    const folder = join(
      dataDir,
      'devices',
      'phone',
      'apps',
      bundleName,
      device.context.databaseDir,
    );
    writeFileSync(join(folder, 'rdb', 'a.db'), 'x'.repeat(5000));
    assert.equal((await openDatabase(device, { allowRebuild: true })).rebuilt, 1);
  },

  async "the app's own rename and unlink"(device) {
    const { fileIo } = device.require('@kit.CoreFileKit');
    const db = await openDatabase(device);
    await db.insert('t', { v: 1 });
    await db.close();
    const folder = `${device.context.databaseDir}/rdb`;
    fileIo.renameSync(`${folder}/a.db`, `${folder}/b.db`);
    fileIo.unlinkSync(`${folder}/b.db`);
    assert.equal(await rowsIn(await openDatabase(device)), 0);
  },

  async 'snapshot, restore and reset'(device, emulator) {
    const [store, db] = [await openStore(device), await openDatabase(device, { encrypt: true })];
    const write = (value) => Promise.all([store.put('k', value), db.insert('t', { v: value })]);
    await write('old');
    const snapshot = await emulator.snapshot();
    await write('new');
    await db.rekey();
    await (await openDatabase(device, { name: 'later.db' })).close();
    await emulator.restore(snapshot);
    assert.deepEqual([await store.get('k'), await rowsIn(db)], ['old', 1]);
    await emulator.reset();
    await assert.rejects(store.get('k'), { code: 15100004 });
  },
};

async function onPhone(options, work) {
  const emulator = await createEmulator({ hints: 'silent', ...options });
  try {
    await work(await emulator.addDevice({ name: 'phone' }), emulator);
  } finally {
    await emulator.close();
  }
  return emulator.dataDir;
}

for (const [name, work] of Object.entries(OPERATIONS)) {
  test(name, async () => assert.equal(existsSync(await onPhone({}, work)), false));
}

for (const dataDir of [process.argv[2], resolve('long'.repeat(25), 'path'.repeat(25), 'data')]) {
  test(`a data folder at ${dataDir}`, () =>
    onPhone({ dataDir }, OPERATIONS['snapshot, restore and reset']));
}

const leavingStoresOpen = (dataDir, ending) => [
  '--input-type=module',
  '--eval',
  `import { createEmulator, distributedKVStore, relationalStore } from 'arkdata-emulator';
   const [bundleName, managerOf] = ['${bundleName}', ${managerOf}];
   const emulator = await createEmulator({ dataDir: ${JSON.stringify(dataDir)} });
   const phone = await emulator.addDevice({ name: 'phone' });
   await (await (${openStore})(phone)).put('k', 'v');
   await (${openDatabase})(phone);
   console.log(emulator.dataDir);
   ${ending}`,
];

test('a script that ends with its stores open', { timeout: 120_000 }, async () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, leavingStoresOpen(undefined, ''));
  assert.deepEqual([status, String(stderr)], [0, '']);
  while (existsSync(String(stdout).trim())) await pause(100);
});

test('a device is locked until its process is killed', async () => {
  const dataDir = resolve('locked');
  const holder = spawn(
    process.execPath,
    leavingStoresOpen(dataDir, 'setInterval(() => {}, 1000);'),
  );
  await once(holder.stdout, 'data');
  const read = async (phone) => assert.equal(await (await openStore(phone)).get('k'), 'v');
  const refusal = await onPhone({ dataDir }, read).catch((error) => error);
  holder.kill('SIGKILL');
  await once(holder, 'exit');
  assert.match(refusal.message, new RegExp(`in use by process ${holder.pid}`));
  await onPhone({ dataDir }, read);
});
