import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileNameFor } from '../../src/base/file-name.js';
import { compareUtf8 } from '../../src/base/text.js';
import { walkSideBySide } from '../../src/inspector/data/side-by-side.js';
import { startEmulator } from '../support/emulator.js';
import { BUNDLE, managerOf, openStore } from '../data/kv/sync/support.js';
import { clientOf, damageRows, fill, inspected } from './support.js';

test('walks any lists side by side, in the order of UTF-8', async () => {
  const keys = fc.uniqueArray(
    fc.string({ unit: fc.constantFrom('a', '\uffff', '😀'), maxLength: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(keys), async (lists) => {
      const chunked = lists.map((list) =>
        list
          .toSorted(compareUtf8)
          .map((key) => [{ key, value: key }])
          .values(),
      );
      const seen = [];
      const { signal } = new AbortController();
      await walkSideBySide(chunked, signal, (key, values) => seen.push([key, values]) > 0);
      const all = [...new Set(lists.flat())].sort(compareUtf8);
      expect(seen).toEqual(
        all.map((key) => [key, lists.map((list) => list.find((other) => other === key))]),
      );
    }),
    { seed: 1 },
  );
});

test('marks the keys that differ, and the devices that are the odd ones out', async () => {
  const { nodes, source } = await inspected([{}, {}, {}]);
  const table = {
    bytes: [new Uint8Array([1]), new Uint8Array([1]), new Uint8Array([1])],
    end: ['x'.repeat(500) + 1, 'x'.repeat(500) + 2, 'x'.repeat(500) + 3],
    missing: [1, undefined, 1],
    nan: [NaN, NaN, NaN],
    type: ['1', 1, 1],
  };
  for (const [key, values] of Object.entries(table)) {
    for (const [index, value] of values.entries()) {
      if (value !== undefined) await nodes[index].store.put(key, value);
    }
  }
  const notes = await source();
  const { rows } = await notes.entries({ onlyDiffering: true });
  expect(rows.map(({ key, outliers }) => [key, outliers])).toEqual([
    ['end', [0, 1, 2]],
    ['missing', [1]],
    ['type', [0]],
  ]);
  expect(await notes.count({ search: 'X3' })).toEqual({
    total: 5,
    matching: 1,
    differing: 3,
    entries: [
      ['a', 5],
      ['b', 4],
      ['c', 5],
    ],
    problems: [],
  });
});

test('a huge value is previewed, and comes whole only when asked for', async () => {
  const { nodes, source } = await inspected([{}]);
  const size = 4 * 1024 * 1024 - 1;
  await nodes[0].store.put('text', 'x'.repeat(size));
  await nodes[0].store.put('bytes', new Uint8Array(size));
  const notes = await source();
  const page = await notes.entries();
  expect(page.rows.map(({ values }) => values[0].fullSize)).toEqual([size, size]);
  expect(JSON.stringify(page).length).toBeLessThan(1000);
  await notes.put({ key: 'copy', ...(await notes.value({ row: 'bytes' })) });
  expect((await nodes[0].store.get('copy')).length).toBe(size);
});

test.each([false, true])('pages to the very end (encrypted: %s)', async (encrypt) => {
  const { nodes, source } = await inspected([{ encrypt }]);
  await fill(nodes[0].store, 2150);
  const notes = await source();
  expect(await notes.entries({ offset: 2050 })).toMatchObject({ hasMore: true });
  const { rows, hasMore } = await notes.entries({ offset: 2100 });
  expect([rows[0].key, rows.length, hasMore]).toEqual(['key-002100', 50, false]);
});

test('a change without an event still changes the revision', async () => {
  const { nodes, look, source } = await inspected([{}, {}]);
  const [a, b] = nodes;
  const revision = async () => (await look()).overview.sources[0].revision;
  await b.store.put('k', 'v');
  await (await source()).sync();
  const before = await revision();
  expect(await revision()).toBe(before);
  await a.store.removeDeviceData(b.id);
  expect(await revision()).not.toBe(before);
});

test('a damaged store is named, and hides no other', async () => {
  const { emulator, nodes, look, source } = await inspected([{}, {}]);
  await nodes[1].store.put('k', 'v');
  await managerOf(nodes[0].device).closeKVStore(BUNDLE, 'notes');
  const folder = join(emulator.dataDir, 'devices', 'a', 'kv', fileNameFor(BUNDLE), 'notes');
  writeFileSync(join(folder, 'store.json'), 'not JSON');
  expect((await look()).overview.devices[0].problems).toEqual([expect.stringContaining('notes')]);
  expect(await (await source()).entries()).toMatchObject({ devices: ['b'], rows: [{ key: 'k' }] });
});

test('a copy that fails in the middle of a pass is named, and hides no other', async () => {
  const { emulator, nodes, source } = await inspected([{}, {}]);
  for (const { store } of nodes) await fill(store, 5000);
  await damageRows(emulator, nodes[1].device);
  const notes = await source();
  const problems = [expect.stringMatching(/^On "b": .*damaged/)];
  expect(await notes.entries({ offset: 4950 })).toMatchObject({ devices: ['a'], problems });
  expect(await notes.count()).toMatchObject({ total: 5000, entries: [['a', 5000]], problems });
});

test('follows a device through a restart', async () => {
  const { nodes, look, source } = await inspected([{}]);
  const [{ device, store }] = nodes;
  await store.put('k', 'v');
  await Promise.all([device.restart(), look(), look()]);
  expect((await (await source()).entries()).rows).toMatchObject([{ key: 'k' }]);
  expect(await (await openStore(device)).get('k')).toBe('v');
});

test('a restart changes the revision, so that a read it broke off is made again', async () => {
  const { nodes, look } = await inspected([{}]);
  const revision = async () => (await look()).overview.sources[0].revision;
  const before = await revision();
  await nodes[0].device.restart();
  await openStore(nodes[0].device);
  expect(await revision()).not.toBe(before);
});

test('reads preferences and tables with their types', async () => {
  const { nodes, source } = await inspected([null]);
  const [{ device }] = nodes;
  const { preferences, relationalStore } = device.require('@kit.ArkData');
  const settings = preferences.getPreferencesSync(device.context, { name: 'settings' });
  settings.putSync('big', 2n ** 70n);
  await settings.flush();
  settings.putSync('long', 'x'.repeat(300));
  const file = await source('settings');
  expect((await file.entries()).rows).toMatchObject([
    { key: 'big', values: [{ type: 'BigInt', text: '1180591620717411303424' }] },
    { key: 'long', values: [{ fullSize: 300 }], unflushed: ['a'] },
  ]);
  expect(await file.value({ row: 'long' })).toEqual({
    type: 'string',
    text: 'x'.repeat(300),
    mark: expect.any(String),
  });

  const db = await relationalStore.getRdbStore(device.context, { name: 'a.db', securityLevel: 1 });
  await db.executeSql('CREATE TABLE "a ""b" (n INTEGER, data BLOB, note TEXT)');
  await db.executeSql(`INSERT INTO "a ""b" VALUES (7, x'00ff', NULL)`);
  expect(await (await source('a.db')).table({ table: 'gone' })).toMatchObject({
    table: 'a "b',
    total: 1,
    rows: [[{ text: '7' }, { type: 'bytes', text: '00 ff' }, { type: 'null' }]],
  });
});

test('tells a peer from a device of the same name', async () => {
  const { emulator: far } = await startEmulator({ listen: 0, token: 'secret' });
  await far.addDevice({ name: 'phone' });
  const { emulator } = await startEmulator({ peers: [far.address], token: 'secret' });
  await emulator.addDevice({ name: 'phone' });
  const { until, call } = clientOf((await emulator.inspect()).url);
  const { devices, links } = await until(({ links }) => links[0]?.state === 'linked');
  expect(devices.map(({ peer }) => peer)).toEqual([false, true]);
  const [a, b] = links[0].networkIds;
  await call('setLink', { a, b, latencyMs: 5, jitterMs: 0, dropRate: 0 });
  expect(emulator.links[0].conditions.latencyMs).toBe(5);
});
