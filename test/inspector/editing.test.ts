import { expect, test } from 'vitest';
import { distributedKVStore as kv } from '../../src/index.js';
import { BUNDLE, contentOf, managerOf, schemaOf } from '../data/kv/sync/support.js';
import { inspected } from './support.js';

const AUTO = { autoSync: true };

test.each([
  ['string', '', ''],
  ['string', ' é😀\r\n', ' é😀\r\n'],
  ['number', 'NaN', NaN],
  ['number', '-Infinity', -Infinity],
  ['number', '-0', -0],
  ['number', '1e+21', 1e21],
  ['boolean', 'false', false],
  ['bytes', '', new Uint8Array()],
  ['bytes', '00 7f ff', new Uint8Array([0, 127, 255])],
])('the %s %j is written and read back as it is', async (type, text, value) => {
  const { nodes, source } = await inspected([{}]);
  const notes = await source();
  await notes.put({ key: ' k ', type, text });
  expect(await nodes[0].store.get('k')).toEqual(value);
  expect(await notes.value({ row: 'k' })).toMatchObject({ type, text });
});

test("keeps the platform's limits, and a refused edit changes nothing", async () => {
  const { nodes, source } = await inspected([{}]);
  const notes = await source();
  for (const [edit, message] of [
    [{ key: ' ' }, 'A key must take 1 to 1024 bytes'],
    [{ key: 'k'.repeat(1025) }, 'A key must take 1 to 1024 bytes'],
    [{ key: 'a\0b' }, 'cannot hold NUL'],
    [{ text: '\ud800' }, 'half of a surrogate pair'],
    [{ text: 'x'.repeat(4 * 1024 * 1024) }, 'the limit is 4194303'],
    [{ type: 'number', text: '' }, 'is not a number'],
    [{ type: 'number', text: '0x10' }, 'is not a number'],
    [{ type: 'boolean', text: '1' }, 'is not a boolean'],
    [{ type: 'bytes', text: 'abc' }, 'is not a row of bytes'],
  ]) {
    await expect(notes.put({ key: 'k', text: 'v', ...edit })).rejects.toThrow(message);
  }
  expect(await contentOf(nodes[0])).toEqual({});
});

test('an edit has to fit the schema, and gets its defaults', async () => {
  const { nodes, source } = await inspected([{ schema: schemaOf('age', 'size') }]);
  const notes = await source();
  await expect(notes.put({ key: 'k', text: '{"age":"old"}' })).rejects.toThrow(/age/);
  await notes.put({ key: 'k', text: '{"age":3}' });
  expect(JSON.parse(await nodes[0].store.get('k'))).toEqual({ age: 3, size: 0 });
});

test.each(['documented', 'device'])('fires listeners and autoSync (%s)', async (behaviour) => {
  const { emulator, nodes, source, settled } = await inspected([AUTO, AUTO], { behaviour });
  emulator.collaborate('a', 'b');
  const heard = [];
  nodes[0].store.on('dataChange', kv.SubscribeType.SUBSCRIBE_TYPE_LOCAL, (change) =>
    heard.push([change.insertEntries.length, change.deleteEntries.length]),
  );
  const notes = await source();
  await notes.put({ key: 'k', text: 'v' });
  await settled();
  expect(await contentOf(nodes[1])).toEqual({ k: 'v' });
  await notes.delete({ key: 'k' });
  await settled();
  expect(await contentOf(nodes[1])).toEqual({});
  expect(heard).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test('without autoSync an edit stays until a sync, which keeps to its mode', async () => {
  const { nodes, source, settled } = await inspected([{}, {}]);
  const notes = await source();
  await notes.put({ key: 'k', text: 'v' });
  await notes.sync({ mode: 'pull' });
  await settled();
  expect(await contentOf(nodes[1])).toEqual({});
  expect(await notes.sync({ mode: 'push' })).toEqual({ synced: ['b'], failed: [] });
  expect(await contentOf(nodes[1])).toEqual({ k: 'v' });
});

test("stays out of the app's open transaction", async () => {
  const { nodes, source } = await inspected([{}]);
  const [{ store }] = nodes;
  await store.startTransaction();
  await store.put('draft', 1);
  await (await source()).put({ key: 'k', text: 'v' });
  await store.rollback();
  expect(await contentOf(nodes[0])).toEqual({ k: 'v' });
});

test('looking at a closed store syncs nothing; an edit starts its autoSync', async () => {
  const { nodes, source, settled } = await inspected([AUTO, AUTO]);
  const [a, b] = nodes;
  await b.device.goOffline();
  await a.store.put('early', 1);
  for (const { device } of nodes) await managerOf(device).closeKVStore(BUNDLE, 'notes');
  await b.device.goOnline();
  const notes = await source();
  await notes.entries();
  await settled();
  expect(await notes.count()).toMatchObject({ total: 1, differing: 1 });

  await notes.put({ key: 'late', text: 'v' });
  await settled();
  expect(await notes.count()).toMatchObject({ total: 2, differing: 0 });
});

test("in a device store, an edit writes the device's own row", async () => {
  const { nodes, source, settled } = await inspected([{}, {}], {
    store: { ...AUTO, kvStoreType: 0 },
  });
  const [a, b] = nodes;
  await a.store.put('k', 'of a');
  const notes = await source();
  await notes.put({ device: 'b', key: 'k', text: 'of b' });
  await settled();
  expect(await a.store.get(b.id, 'k')).toBe('of b');
  const { rows } = await notes.entries();
  expect(rows.map(({ owner, key, values }) => [owner, key, values[0].text]).sort()).toEqual([
    ['a', 'k', 'of a'],
    ['b', 'k', 'of b'],
  ]);
});
