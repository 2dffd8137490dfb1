import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { distributedKVStore as kv } from '../../../../src/index.js';
import { tempDir } from '../../../support/temp.js';
import {
  BUNDLE,
  contentOf,
  entries,
  group,
  managerOf,
  openStore,
  PULL_ONLY,
  PUSH_ONLY,
  schemaOf,
  STATUS,
  sync,
} from './support.js';

test('a row that removeDeviceData took with it comes back, also by a pull alone', async () => {
  const { nodes, hints } = await group([{}, {}, {}, {}]);
  const [a, b, c, d] = nodes;
  await a.store.put('k', 'from a');
  await sync(a, b);
  await b.store.put('k', 'from b');
  await sync(b, c);
  await c.store.removeDeviceData(b.id);
  await b.device.goOffline();
  await sync(c, d);
  await d.store.put('own', 1);
  await sync(c, a, PULL_ONLY);
  await sync(d, a, PULL_ONLY);
  expect([await contentOf(c), await contentOf(d)]).toEqual([
    { k: 'from a' },
    { k: 'from a', own: 1 },
  ]);
  expect(hints('sync-repaired').map(({ device }) => device)).toEqual(['c', 'd']);
});

/** Leaves `b` without the row `k` of `a`, which its cursor claims. */
async function makeHole([a, b, c]) {
  await a.store.put('k', 'from a');
  await sync(a, b);
  await c.store.put('k', 'from c');
  await sync(c, b, PUSH_ONLY);
  await b.store.removeDeviceData(c.id);
}

describe.each(['documented', 'device'])('under %s', (behaviour) => {
  test('a pull mends a store however far ahead it is, and whoever else the sender has heard', async () => {
    const { nodes } = await group([{}, {}, {}, {}], { behaviour });
    const [a, b, , d] = nodes;
    await makeHole(nodes);
    await d.store.put('other', 1);
    await sync(d, a, PUSH_ONLY);
    await b.store.putBatch(entries(5000, 'b'));
    expect(await sync(b, a, PULL_ONLY)).toBe(STATUS.ok);
    expect(await b.store.get('k')).toBe('from a');
  });

  test('a store that has overwritten any number of rows fetches none of them again', async () => {
    const { nodes, recordsSent } = await group([{}, {}], { behaviour });
    const [a, b] = nodes;
    await a.store.putBatch(entries(5000, 'a'));
    await sync(a, b);
    await b.store.putBatch(entries(4500, 'b'));
    await a.store.put('new', 1);
    expect(await sync(b, a, PULL_ONLY)).toBe(STATUS.ok);
    expect(recordsSent()).toBe(5001);
  });
});

test('a row that a filtered sync withdrew comes back when its successor never does', async () => {
  const { nodes } = await group([{}, {}, {}], { store: { schema: schemaOf('n') } });
  const [a, b, c] = nodes;
  await a.store.put('k', '{"n":1}');
  await sync(a, b);
  await sync(a, c);
  await b.store.put('k', '{"n":2}');
  await sync(b, c, PUSH_ONLY, new kv.Query().equalTo('$.n', 1));
  expect(await contentOf(c)).toEqual({});
  await sync(a, c, PUSH_ONLY);
  expect(await contentOf(c)).toEqual({ k: '{"n":1}' });
});

test('a copy that is laid over a folder is mended by the next sync', async () => {
  const { nodes, emulator, settled } = await group([{}, {}]);
  const [a, b] = nodes;
  const [folder, copy] = [join(emulator.dataDir, 'devices/a/kv'), join(tempDir(), 'kv')];
  for (const day of ['day1', 'day2', 'day3']) {
    await a.store.put(day, 'x');
    await sync(a, b);
    await settled();
    await managerOf(a.device).closeKVStore(BUNDLE, 'notes');
    if (day === 'day1') cpSync(folder, copy, { recursive: true });
    if (day === 'day3') cpSync(copy, folder, { recursive: true });
    a.store = await openStore(a.device);
  }
  await sync(a, b);
  expect(await contentOf(a)).toEqual({ day1: 'x', day2: 'x', day3: 'x' });
});

test('a copied device is refused, and syncs once it has an identity of its own', async () => {
  const first = await group([{}], { dataDir: tempDir() });
  await first.nodes[0].store.put('seed', 1);
  await first.emulator.close();
  const { dataDir } = first.emulator;
  cpSync(join(dataDir, 'devices/a'), join(dataDir, 'devices/b'), { recursive: true });
  const { emulator, nodes } = await group([{}], { dataDir });
  const identity = join(dataDir, 'devices/b/device.json');
  await expect(emulator.addDevice({ name: 'b' })).rejects.toThrow(identity);

  rmSync(identity);
  const device = await emulator.addDevice({ name: 'b' });
  const [a, b] = [nodes[0], { id: device.networkId, store: await openStore(device) }];
  await Promise.all([a.store.put('a', 1), b.store.put('b', 1)]);
  await sync(a, b);
  for (const node of [a, b]) expect(await contentOf(node)).toEqual({ seed: 1, a: 1, b: 1 });
});

test.each([
  ['a full', undefined],
  ['a filtered', new kv.Query().prefixKey('k')],
])('%s transfer that keeps being cut resumes, also after a restart', async (_, query) => {
  const { nodes, emulator, settled } = await group([{}, {}]);
  const [a, b] = nodes;
  const rows = entries(12, 'x'.repeat(300_000));
  await a.store.putBatch(rows);
  let attempts = 0;
  // A third of the rows fit before each cut.
  for (let status; status !== STATUS.ok && attempts < 12; attempts++) {
    emulator.cutLink(a.device, b.device, { afterBytes: 1_300_000 });
    status = await sync(a, b, PUSH_ONLY, query);
    await settled();
    await b.device.restart();
    b.store = await openStore(b.device);
  }
  expect(attempts).toBeLessThanOrEqual(4);
  expect(Object.keys(await contentOf(b))).toHaveLength(rows.length);
});
