// Each folder holds the same data, as the release that brought its format wrote it. Never write one
// again: a later format gets its own. In format 2, the phone's last writes are still in journals.
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { distributedKVStore as kv, preferences, relationalStore } from '../../src/index.js';
import { dumpOf, imported } from '../dump/support.js';
import { moduleFiles, writeApp } from '../project/support.js';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE, contentOf, managerOf, STATUS, sync } from '../data/kv/sync/support.js';

const VALUES = {
  text: 'héllo 世界 🌍',
  number: -1.5,
  yes: true,
  no: false,
  bytes: new Uint8Array([0, 1, 255]),
};

async function startFrom([fixture, moduleName, isDumped]) {
  let dataDir = tempDir();
  cpSync(fileURLToPath(new URL(`../fixtures/${fixture}`, import.meta.url)), dataDir, {
    recursive: true,
  });
  if (isDumped) dataDir = await imported((await dumpOf(dataDir)).text);
  const started = await startEmulator({
    dataDir,
    bundleName: BUNDLE,
    project: moduleName && writeApp(moduleFiles(moduleName)),
  });
  const phone = await started.emulator.addDevice({ name: 'phone' });
  const tablet = await started.emulator.addDevice({ name: 'My Tablet' });
  for (const device of [phone, tablet]) device.grantPermission();
  return { ...started, phone, tablet };
}

async function open(device, storeId, options = {}) {
  const store = await managerOf(device).getKVStore(storeId, {
    createIfMissing: false,
    kvStoreType: kv.KVStoreType.SINGLE_VERSION,
    securityLevel: kv.SecurityLevel.S1,
    ...options,
  });
  return { store, id: device.networkId };
}

// The data lies under `entry`, so a module of another name has it moved.
const STARTS = ['format-1', 'format-2'].flatMap((name) => [[[name]], [[name, 'shop']]]);

STARTS.push([['format-2', undefined, 'through a dump']]);

describe.each(STARTS)('%s', (fixture) => {
  test('devices keep their identity and their list of stores', async () => {
    const { phone, tablet } = await startFrom(fixture);
    expect(tablet).toMatchObject({
      type: 'tablet',
      securityLevel: 3,
      networkId: 'c47d9c4c7bf11ba3216a3df5e8452ed140298c7912de9378fdea63bf8bde80a4',
    });
    const storeIds = await managerOf(phone).getAllKVStoreId(BUNDLE);
    expect(storeIds.sort()).toEqual(['Secrets', 'drafts', 'feed', 'notes', 'people']);
  });

  test('a plain store has its values and backup', async () => {
    const notes = await open((await startFrom(fixture)).phone, 'notes');
    expect(await contentOf(notes)).toEqual({ ...VALUES, shared: 'earlier', 键: 'from the tablet' });
    await notes.store.restore('Monday');
    expect(await contentOf(notes)).toEqual({ ...VALUES, shared: 'first', deleted: 'old' });
  });

  test('sync goes on from its cursors, tombstones and versions', async () => {
    const { phone, tablet, eventsOf } = await startFrom(fixture);
    const [a, b] = [await open(phone, 'notes'), await open(tablet, 'notes')];
    expect(await b.store.get('deleted')).toBe('old');
    await a.store.put('键', 'from the phone');
    expect(await sync(a, b)).toBe(STATUS.ok);
    for (const node of [a, b]) {
      expect(await contentOf(node)).toEqual({ ...VALUES, shared: 'later', 键: 'from the phone' });
    }
    expect(eventsOf('sync').map(({ records }) => records)).toEqual([3, 1]);
    expect(eventsOf('conflict')).toMatchObject([
      { key: 'shared', winner: { device: 'My Tablet' }, loser: { device: 'phone' } },
    ]);
    await b.store.setSyncRange(['work'], ['home']);
    expect(await sync(a, b)).toBe(STATUS.error);
  });

  test('an encrypted store opens, syncs and restores its backup', async () => {
    const { phone, tablet } = await startFrom(fixture);
    const options = { encrypt: true, securityLevel: kv.SecurityLevel.S3 };
    const a = await open(phone, 'Secrets', options);
    const b = await open(tablet, 'Secrets', { ...options, createIfMissing: true });
    await sync(a, b);
    for (const node of [a, b]) expect(await contentOf(node)).toEqual({ pin: '5678' });
    await a.store.restore('Monday');
    expect(await contentOf(a)).toEqual({ pin: '1234', deleted: 'old' });
  });

  test('a schema store has its schema and index', async () => {
    const { phone } = await startFrom(fixture);
    const withoutSchema = await open(phone, 'people');
    await expect(withoutSchema.store.put('cy', '{}')).rejects.toMatchObject({
      hint: expect.stringContaining('has a schema'),
    });
    await managerOf(phone).closeKVStore(BUNDLE, 'people');

    const schema = Object.assign(new kv.Schema(), { indexes: ['$.age'], mode: 0 });
    const fields = [
      { type: kv.ValueType.STRING, name: 'name', default: '' },
      { type: kv.ValueType.INTEGER, name: 'age', default: '0' },
    ];
    for (const { name, ...field } of fields) {
      schema.root.appendChild(Object.assign(new kv.FieldNode(name), field));
    }
    const { store } = await open(phone, 'people', { schema });
    expect(await store.getEntries(new kv.Query().equalTo('$.age', 41))).toMatchObject([
      { key: 'bo', value: { value: '{"name":"Bo","age":41}' } },
    ]);
  });

  test("a device store has its own rows and a peer's", async () => {
    const { phone, tablet } = await startFrom(fixture);
    const options = { kvStoreType: kv.KVStoreType.DEVICE_COLLABORATION };
    const [a, b] = [await open(phone, 'feed', options), await open(tablet, 'feed', options)];
    expect([await a.store.get('steps'), await a.store.get(b.id, 'steps')]).toEqual([100, 200]);
    await b.store.put('steps', 300);
    await sync(a, b);
    expect([await a.store.get('steps'), await a.store.get(b.id, 'steps')]).toEqual([100, 300]);
  });

  test('a rootDir store has its rows', async () => {
    const { phone } = await startFrom(fixture);
    const drafts = await open(phone, 'drafts', { rootDir: phone.context.filesDir });
    expect(await contentOf(drafts)).toEqual({ draft: 'unsent' });
  });

  test('preferences have a value of each type', async () => {
    const { phone } = await startFrom(fixture);
    const settings = await preferences.getPreferences(phone.context, 'settings');
    expect(await settings.getAll()).toEqual({
      theme: 'dark <&>',
      scale: 1.25,
      on: true,
      big: 2n ** 70n,
      tags: ['a', 'b'],
      sizes: [1, 2],
      flags: [true, false],
      bytes: new Uint8Array([0, 255]),
      window: { width: 3 },
    });
  });

  test.each([
    ['plain.db', false],
    ['secret.db', true],
  ])('%s has its rows, version and security level', async (name, encrypt) => {
    const { phone } = await startFrom(fixture);
    const { S1, S2 } = relationalStore.SecurityLevel;
    const openAt = (securityLevel) =>
      relationalStore.getRdbStore(phone.context, { name, encrypt, securityLevel });
    await expect(openAt(S1)).rejects.toMatchObject({ code: 14800017 });
    const store = await openAt(S2);
    const rows = await store.querySql('SELECT * FROM note');
    rows.goToFirstRow();
    expect([store.version, rows.rowCount, rows.getRow()]).toEqual([3, 1, { id: 1, title: 'Milk' }]);
    rows.close();
  });
});

test.each([
  ['notes', false],
  ['secrets', true],
])('the journal that a killed process left in format 2 replays: %s', async (storeId, encrypt) => {
  const { emulator, phone, eventsOf } = await startFrom(['format-2-killed']);
  const here = await open(phone, storeId, { encrypt });
  const there = await open(await emulator.addDevice({ name: 'tablet' }), storeId, { encrypt });
  const content = {
    kept: 'first',
    changed: 'new 世界',
    theirs: 'overwritten',
    bytes: Uint8Array.of(0, 255),
    number: 1.5,
  };
  expect(await contentOf(here)).toEqual(content);
  expect(await contentOf(there)).toMatchObject({ deleted: 'old', theirs: 'from the tablet' });

  expect(await sync(here, there)).toBe(STATUS.ok);
  expect(await contentOf(there)).toEqual(content);
  expect(eventsOf('sync').map(({ records }) => records)).toEqual([5, 0]);
  expect([eventsOf('conflict'), eventsOf('hint')]).toEqual([[], []]);
});
