import { describe, expect, test } from 'vitest';
import { distributedKVStore as kv } from '../../../../src/index.js';
import {
  BUNDLE,
  contentOf,
  entries,
  group,
  managerOf,
  openStore,
  remoteChanges,
} from './support.js';

const store = { autoSync: true };

test('writes made apart end in the later one, with one loser; later writes do not conflict', async () => {
  const {
    nodes: [a, b],
    eventsOf,
    settled,
  } = await group([{}, {}], { store });
  await b.device.goOffline();
  await a.store.put('note', 'earlier');
  await b.store.put('note', 'later');
  await b.device.goOnline();
  await settled();

  expect([await a.store.get('note'), await b.store.get('note')]).toEqual(['later', 'later']);
  const conflicts = eventsOf('conflict');
  expect(conflicts.length).toBeGreaterThan(0);
  for (const conflict of conflicts) {
    expect(conflict).toMatchObject({
      storeId: 'notes',
      key: 'note',
      winner: { device: 'b', value: 'later' },
      loser: { device: 'a', value: 'earlier' },
    });
  }

  for (const [writer, reader] of [
    [b, a],
    [a, b],
  ]) {
    await writer.store.put('note', writer.id);
    await settled();
    expect(await reader.store.get('note')).toBe(writer.id);
  }
  expect(eventsOf('conflict')).toEqual(conflicts);
});

test.each([
  ['a later delete beats a put', 'put', {}],
  ['a later put revives a deleted key', 'delete', { k: 'edited' }],
])('%s', async (_, first, expected) => {
  const {
    nodes: [a, b],
    settled,
  } = await group([{}, {}], { store });
  await a.store.put('k', 'shared');
  await settled();
  await b.device.goOffline();
  const acts = [() => a.store.put('k', 'edited'), () => b.store.delete('k')];
  for (const act of first === 'put' ? acts : acts.toReversed()) await act();
  await b.device.goOnline();
  await settled();
  expect([await contentOf(a), await contentOf(b)]).toEqual([expected, expected]);
});

describe('as documented', () => {
  test.each([true, false])(
    'a store opened later with autoSync: %s catches up',
    async (autoSync) => {
      const {
        nodes: [a, b],
        settled,
      } = await group([store, null]);
      await a.store.put('k', 1);
      await settled();
      b.store = await openStore(b.device, { autoSync });
      await settled();
      expect(await contentOf(b)).toEqual({ k: 1 });
    },
  );

  test('one side with autoSync moves records both ways, also with a closed store', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await group([store, {}]);
    await b.store.put('b', 1);
    await managerOf(b.device).closeKVStore(BUNDLE, 'notes');
    await a.store.put('a', 2);
    await settled();
    expect(await contentOf(a)).toEqual({ a: 2, b: 1 });
    await a.device.goOffline();
    expect(await contentOf({ store: await openStore(b.device) })).toEqual({ a: 2, b: 1 });
  });

  test('a write crosses a chain of devices', async () => {
    const { nodes, emulator, hints, settled } = await group([{}, {}, {}, {}], { store });
    const [a, b, c, d] = nodes.map(({ device }) => device);
    await emulator.partition([a], [c, d]);
    await emulator.partition([b], [d]);
    await settled();
    await nodes[0].store.put('k', 1);
    await settled();
    expect(await contentOf(nodes[3])).toEqual({ k: 1 });
    expect(hints('behaviour-relay').map(({ device }) => device)).toEqual(['c', 'd']);
  });

  test('in a full mesh a write costs one frame and one answer per peer', async () => {
    const { nodes, settled, recordsSent } = await group([{}, {}, {}, {}, {}], { store });
    const frames = () => nodes.reduce((sum, { device }) => sum + device.traffic.frames, 0);
    const before = frames();
    await nodes[0].store.put('k', 1);
    await settled();
    expect([frames() - before, recordsSent()]).toEqual([8, 4]);
  });

  test('a new device takes the records once, however many peers hold them', async () => {
    const {
      nodes: [a, , , d],
      settled,
      eventsOf,
    } = await group([store, store, store, null]);
    await a.store.putBatch(entries(50));
    await settled();
    await openStore(d.device, store);
    await settled();
    const received = eventsOf('sync').filter(({ device }) => device === 'd');
    expect(received.reduce((sum, { records }) => sum + records, 0)).toBe(50);
  });

  test('settled() is exact over slow and lossy links', async () => {
    const { nodes, emulator, settled } = await group([{}, {}, {}], { store, seed: 7 });
    const changes = remoteChanges(nodes[2]);
    for (const [index, { device }] of nodes.entries()) {
      emulator.setLink(device, nodes[(index + 1) % 3].device, {
        latencyMs: 5,
        jitterMs: 5,
        dropRate: 0.2,
      });
    }
    for (let index = 0; index < 60; index++) await nodes[index % 2].store.put(`k${index}`, index);
    await settled();
    expect(changes.flatMap(({ inserted }) => inserted)).toHaveLength(60);
    for (const node of nodes) expect(await contentOf(node)).toEqual(await contentOf(nodes[2]));
  });

  test('settled() names the transfer that cannot finish', async () => {
    const {
      nodes: [a, b],
      emulator,
      settled,
    } = await group([{}, {}], { store });
    emulator.setLink(a.device, b.device, { dropRate: 1 });
    await a.store.put('k', 1);
    await expect(emulator.settled({ timeoutMs: 20 })).rejects.toThrow(
      'a: autoSync with b (store notes)',
    );
    emulator.setLink(a.device, b.device, { dropRate: 0 });
    await settled();
    expect(await contentOf(b)).toEqual({ k: 1 });
  });

  test.each([
    [
      'a cut link',
      ({ emulator, nodes: [a, b] }) =>
        emulator.cutLink(a.device, b.device, { afterBytes: 600_000 }),
    ],
    [
      'a restart',
      ({ nodes: [, b] }) =>
        new Promise((resolve) => b.store.on('dataChange', 1, resolve)).then(() =>
          b.device.restart(),
        ),
    ],
    [
      'a new key',
      ({ nodes: [a, b] }) =>
        new Promise((resolve) => b.store.on('dataChange', 1, resolve)).then(() => a.store.rekey()),
    ],
  ])('a transfer interrupted by %s finishes by itself', async (_, interrupt) => {
    const started = await group([{ encrypt: true }, {}], { store });
    const [a, b] = started.nodes;
    const interrupted = interrupt(started);
    await a.store.putBatch(entries(2000, 'x'.repeat(2000)));
    await interrupted;
    await started.settled();
    await a.device.goOffline();
    expect(await (await openStore(b.device)).getResultSize(new kv.Query())).toBe(2000);
  });

  test.each([
    [
      'the permission',
      ({ device }) => device.denyPermission(),
      ({ device }) => device.grantPermission(),
    ],
    ['enableSync', ({ store }) => store.enableSync(false), ({ store }) => store.enableSync(true)],
  ])(
    'writes held back by %s are explained once, and follow when it allows',
    async (_, block, allow) => {
      const {
        nodes: [a, b],
        eventsOf,
        settled,
      } = await group([store, {}]);
      await block(b);
      for (const key of ['k1', 'k2']) await a.store.put(key, 1);
      await settled();
      expect(await contentOf(b)).toEqual({});
      expect(eventsOf('hint').filter(({ id }) => id.startsWith('sync-'))).toHaveLength(1);
      await allow(b);
      await settled();
      expect(await contentOf(b)).toEqual({ k1: 1, k2: 1 });
    },
  );

  test.each([false, true])(
    'relying on it earns one hint unless collaborating (%s)',
    async (collaborating) => {
      const {
        nodes: [a, b],
        emulator,
        hints,
        settled,
      } = await group([{}, {}], { store });
      if (collaborating) emulator.collaborate(a.device, b.device);
      for (const key of ['k1', 'k2']) await a.store.put(key, 1);
      await settled();
      expect(hints('behaviour-auto-sync')).toHaveLength(collaborating ? 0 : 1);
    },
  );
});

describe('as on a device', () => {
  test('it needs a collaboration, and then syncs both ways with that one peer', async () => {
    const {
      nodes: [a, b, c],
      emulator,
      hints,
      settled,
    } = await group([{}, {}, {}], { store, behaviour: 'device' });
    await b.store.put('b', 1);
    await settled();
    expect(await contentOf(a)).toEqual({});
    expect(hints('write-stayed-local')[0].message).toContain('collaborate()');

    emulator.collaborate(a.device, b.device);
    await a.store.put('a', 2);
    await settled();
    const both = { a: 2, b: 1 };
    expect(await Promise.all([a, b, c].map(contentOf))).toEqual([both, both, {}]);
  });

  test('neither a commit nor a reconnection starts it', async () => {
    const {
      nodes: [a, b],
      emulator,
      settled,
    } = await group([{}, {}], { store, behaviour: 'device' });
    emulator.collaborate(a.device, b.device);
    await a.store.startTransaction();
    await a.store.put('k', 1);
    await a.store.commit();
    await b.device.goOffline();
    await b.device.goOnline();
    await settled();
    expect(await contentOf(b)).toEqual({});
  });
});

test.each([
  ['autoSync is off', [{}, {}], () => undefined, 'without autoSync'],
  ['the device is offline', [store, store], ({ device }) => device.goOffline(), '"a", is offline'],
  ['the peer has no such store', [store, null], () => undefined, 'no such store on "b"'],
])('writes that stay local because %s get one hint', async (_, each, prepare, cause) => {
  const {
    nodes: [a],
    eventsOf,
    settled,
  } = await group(each);
  await prepare(a);
  for (const key of ['k1', 'k2']) {
    await a.store.put(key, 1);
    await settled();
  }
  expect(eventsOf('hint').map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});

test('a burst of writes to one key reaches a listener with the key once in each notification', async () => {
  const {
    nodes: [a, b],
    settled,
  } = await group([{}, {}], { store });
  const changes = remoteChanges(b);
  await Promise.all([1, 2, 3, 4].map((step) => a.store.put('game', step)));
  await settled();

  const heard = changes.map(({ inserted, updated }) => [...inserted, ...updated]);
  expect(heard.filter((pairs) => pairs.length !== 1)).toEqual([]);
  expect(changes[0].inserted).toHaveLength(1);
  expect(heard.at(-1)).toEqual([['game', 4]]);
});

test('a key that one burst adds and deletes is not reported as deleted where it never was', async () => {
  const {
    nodes: [a, b],
    settled,
  } = await group([{}, {}], { store });
  const changes = remoteChanges(b);
  await Promise.all([a.store.put('draft', 1), a.store.delete('draft'), a.store.put('kept', 2)]);
  await settled();

  expect(changes).toMatchObject([{ inserted: [['kept', 2]], updated: [], deleted: [] }]);
});
