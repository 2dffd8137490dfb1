import { expect, test } from 'vitest';
import { KvService } from '../../../../src/data/kv/engine/kv-service.js';
import { EmulatedDevice } from '../../../../src/emulator/emulated-device.js';
import { distributedKVStore as kv } from '../../../../src/index.js';
import { tempDir } from '../../../support/temp.js';
import {
  BUNDLE,
  contentOf,
  group,
  managerOf,
  openStore,
  PUSH_ONLY,
  schemaOf,
  STATUS,
  sync,
} from './support.js';

test('an empty list of devices and a signature in place of a bundle name are explained', async () => {
  const { nodes, eventsOf } = await group([{}]);
  const [{ store, device }] = nodes;
  expect(() => store.sync([], PUSH_ONLY)).toThrow(
    expect.objectContaining({
      code: 401,
      hint: expect.stringContaining('getAvailableDeviceListSync'),
    }),
  );
  for (const key of ['a/b=', 'ab=']) {
    await expect(managerOf(device).deleteKVStore(`${BUNDLE}_${key}`, 'notes')).rejects.toThrow();
    expect(eventsOf('hint').at(-1).message).toContain(
      `signatureInfo.appId. Pass the bundle name, "${BUNDLE}"`,
    );
  }
});

test('a sync that reaches no device, or not all, is an event', async () => {
  const { nodes, eventsOf, settled } = await group([{}, {}, {}]);
  const [a, b, c] = nodes;
  await c.device.goOffline();
  expect(() => a.store.sync([c.id, 'nobody'], PUSH_ONLY)).toThrow('offline');
  a.store.sync([b.id, c.id], PUSH_ONLY);
  a.store.sync([c.id], PUSH_ONLY, 100);
  await settled();
  const refusal = {
    device: 'a',
    peer: 'c',
    storeId: 'notes',
    reason: expect.stringContaining('offline'),
  };
  expect(eventsOf('sync').filter(({ outcome }) => outcome === 'refused')).toMatchObject([
    refusal,
    refusal,
    refusal,
  ]);
});

function longQuery(letters) {
  const query = new kv.Query().equalTo('$.n', 1).or();
  return query.inString(
    '$.n',
    Array.from({ length: 128 }, (_, index) => letters + index),
  );
}

test.each([
  ['documented', 'behaviour-long-sync-query', ['match']],
  ['device', 'sync-query-ignored', ['match', 'other']],
])('a query of megabytes syncs (%s)', async (behaviour, hint, keys) => {
  const { nodes, hints, settled } = await group([{}, {}], {
    behaviour,
    store: { schema: schemaOf('n') },
  });
  const [a, b] = nodes;
  await Promise.all([a.store.put('match', '{"n":1}'), a.store.put('other', '{"n":2}')]);
  a.store.sync([b.id], longQuery('x'.repeat(20_000)), PUSH_ONLY);
  await settled();
  expect(Object.keys(await contentOf(b))).toEqual(keys);
  expect(hints(hint)).toHaveLength(1);
});

test('a message that no link can carry fails its own sync, and names the limit', async () => {
  const { nodes, hints, emulator } = await group([{}, {}], { store: { schema: schemaOf('n') } });
  const [a, b] = nodes;
  expect(await sync(a, b, PUSH_ONLY, longQuery('"'.repeat(40_000)))).toBe(STATUS.error);
  expect(hints('sync-too-large')[0].message).toContain('8388608');
  expect(emulator.links).toMatchObject([{ state: 'linked' }]);
});

test.each([
  ['a put', 0, (a) => a.store.put('k', 1)],
  [
    'a commit',
    1,
    (a) => Promise.all([a.store.startTransaction(), a.store.put('k', 1), a.store.commit()]),
  ],
  [
    'a reconnection',
    1,
    async (a) => {
      await a.device.goOffline();
      await a.store.put('k', 1);
      await a.device.goOnline();
    },
  ],
])('in a cross-device call, autoSync after %s gets %i hints', async (_, count, write) => {
  const { nodes, emulator, hints, settled } = await group([{}, {}], {
    store: { autoSync: true },
    hints: 'silent',
  });
  const [a, b] = nodes;
  emulator.collaborate(a.device, b.device);
  await write(a);
  await settled();
  expect(await contentOf(b)).toEqual({ k: 1 });
  expect(hints('behaviour-auto-sync')).toHaveLength(count);
});

test('sync controls from an earlier run get their hint', async () => {
  const first = await group([{}, {}], { dataDir: tempDir() });
  await first.nodes[1].store.enableSync(false);
  await first.emulator.close();
  const { nodes, hints } = await group([{}, {}], { dataDir: first.emulator.dataDir });
  expect(await sync(...nodes)).toBe(STATUS.error);
  expect(hints('behaviour-sync-controls')).toMatchObject([{ device: 'b' }]);
});

test('a syncComplete listener that looks for a networkId gets a hint', async () => {
  const { nodes, hints, settled } = await group([{}, {}]);
  const [a, b] = nodes;
  await sync(a, b);
  expect(hints('behaviour-sync-complete')).toEqual([]);
  a.store.on('syncComplete', (results) => results.some(([id]) => id === b.device.networkId));
  await sync(a, b);
  await settled();
  expect(hints('behaviour-sync-complete')).toHaveLength(1);
});

test('the remedy for labels that differ works', async () => {
  const securityLevel = kv.SecurityLevel.S2;
  const { nodes, hints } = await group([{}, { securityLevel }]);
  const [a, b] = nodes;
  expect(await sync(a, b)).toBe(STATUS.security);
  expect(hints('sync-labels-differ')[0].message).toContain('open it with the higher one');
  await managerOf(a.device).closeKVStore(BUNDLE, 'notes');
  a.store = await openStore(a.device, { securityLevel });
  expect(await sync(a, b)).toBe(STATUS.ok);
});

test('a result set that the app dropped does not block a delete; one that it holds does', async () => {
  const { nodes, hints } = await group([{}]);
  const [{ store, device }] = nodes;
  const remove = () => managerOf(device).deleteKVStore(BUNDLE, 'notes');
  const held = await store.getResultSet('k');
  await store.getResultSet('k').then(() => {});
  await expect(remove()).rejects.toThrow('result set is open');
  await store.closeResultSet(held);
  await remove();
  expect(await managerOf(device).getAllKVStoreId(BUNDLE)).toEqual([]);
  expect(hints('result-set-dropped')).toHaveLength(1);
});

test("a result set that stays open while a device's log would fill gets a hint", async () => {
  const { nodes, hints } = await group([{}]);
  const [{ store, device }] = nodes;
  const { replica } = await EmulatedDevice.unwrap(device).service(KvService).find(BUNDLE, 'notes');
  let commit;
  replica.wrote.listen((latest) => (commit = latest));
  await store.put('k', 1);
  // Announcing one commit many times is far cheaper than making them.
  const repeat = (times) => Array.from({ length: times }, () => replica.wrote.emit(commit));
  await store.closeResultSet(await store.getResultSet('k'));
  const rows = await store.getResultSet('k');
  repeat(51_200);
  expect(hints('result-set-left-open')).toEqual([]);
  repeat(2);
  expect(hints('result-set-left-open')).toHaveLength(1);
  await store.closeResultSet(rows);
});

test('a number that a device would round, and a name that it would refuse, get hints', async () => {
  const { nodes, hints } = await group([{}, {}], { store: { schema: schemaOf('n') } });
  const [a, b] = nodes;
  for (const bound of [123_456, 1_234_567])
    await sync(a, b, PUSH_ONLY, new kv.Query().greaterThan('$.n', bound));
  expect(hints('sync-query-rounded')).toMatchObject([
    { message: expect.stringContaining('1234567') },
  ]);
  for (const length of [128, 129]) {
    const manager = kv.createKVManager({
      context: a.device.context,
      bundleName: 'a'.repeat(length),
    });
    await manager.getKVStore('notes', { securityLevel: kv.SecurityLevel.S1 });
  }
  expect(hints('name-too-long')).toHaveLength(1);
});
