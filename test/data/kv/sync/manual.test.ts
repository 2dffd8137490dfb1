import { describe, expect, test } from 'vitest';
import { distributedKVStore as kv } from '../../../../src/index.js';
import {
  BUNDLE,
  contentOf,
  entries,
  group,
  managerOf,
  openStore,
  PULL_ONLY,
  PUSH_ONLY,
  PUSH_PULL,
  remoteChanges,
  schemaOf,
  STATUS,
  sync,
} from './support.js';

describe.each(['documented', 'device'])('sync() under the %s behaviour', (behaviour) => {
  const pair = (store) => group([{}, {}], { behaviour, store });

  test.each([
    ['PULL_ONLY', PULL_ONLY, ['a', 'b'], ['b']],
    ['PUSH_ONLY', PUSH_ONLY, ['a'], ['a', 'b']],
    ['PUSH_PULL', PUSH_PULL, ['a', 'b'], ['a', 'b']],
  ])('%s moves records its own way, writes not yet awaited included', async (_, mode, onA, onB) => {
    const {
      nodes: [a, b],
    } = await pair();
    await b.store.put('b', 1);
    a.store.put('a', 1);
    expect(await sync(a, b, mode)).toBe(STATUS.ok);
    expect(Object.keys(await contentOf(a))).toEqual(onA);
    expect(Object.keys(await contentOf(b))).toEqual(onB);
  });

  test('remote changes are sorted by what the receiver held', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await pair();
    await a.store.putBatch(entries(2, 'old'));
    await sync(a, b);
    await settled();
    const changes = remoteChanges(b);
    await a.store.put('k0', 'old');
    await a.store.put('k1', 'never seen');
    await a.store.put('brief', 1);
    await a.store.deleteBatch(['k1', 'brief']);
    await a.store.put('new', true);
    await sync(a, b);
    await settled();
    expect(changes).toEqual([
      {
        deviceId: '',
        inserted: [['new', true]],
        updated: [['k0', 'old']],
        deleted: [['k1', 'old']],
      },
    ]);
  });

  test('values of the largest size sync, and a second sync sends no records', async () => {
    const {
      nodes: [a, b],
      recordsSent,
    } = await pair();
    const text = '\u0001'.repeat(kv.Constants.MAX_VALUE_LENGTH);
    const bytes = new Uint8Array(kv.Constants.MAX_VALUE_LENGTH).map((_, index) => index * 7);
    await a.store.putBatch(entries(600, '字'.repeat(100)));
    await a.store.put('bytes', bytes);
    await a.store.put('text', text);
    expect(await sync(a, b)).toBe(STATUS.ok);
    expect((await b.store.get('text')) === text).toBe(true);
    expect(Buffer.compare(await b.store.get('bytes'), bytes)).toBe(0);
    expect(recordsSent()).toBe(602);
    await sync(a, b);
    await sync(b, a);
    expect(recordsSent()).toBe(602);
  });

  test('a store that is closed receives, also after a restart', async () => {
    const {
      nodes: [a, b],
    } = await pair({ encrypt: true });
    await managerOf(b.device).closeKVStore(BUNDLE, 'notes');
    await a.store.put('closed', 1);
    expect(await sync(a, b)).toBe(STATUS.ok);
    await b.device.restart();
    await a.store.put('restarted', 2);
    expect(await sync(a, b)).toBe(STATUS.ok);
    b.store = await openStore(b.device, { encrypt: true });
    expect(await contentOf(b)).toEqual({ closed: 1, restarted: 2 });
  });

  test('sync never creates a store', async () => {
    const {
      nodes: [a, b],
      hints,
    } = await group([{}, null], { behaviour });
    await a.store.put('k', 1);
    expect(await sync(a, b)).toBe(STATUS.error);
    expect(await managerOf(b.device).getAllKVStoreId(BUNDLE)).toEqual([]);
    expect(hints('sync-no-store')[0].message).toContain('no such store on "b"');
  });

  test('uncommitted writes do not travel', async () => {
    const {
      nodes: [a, b],
    } = await pair();
    await a.store.startTransaction();
    await a.store.put('k', 1);
    await sync(a, b);
    expect(await contentOf(b)).toEqual({});
    await a.store.commit();
    await sync(a, b);
    expect(await contentOf(b)).toEqual({ k: 1 });
  });

  test('a filtered sync sends matches and all deletes, and hides nothing from a full one', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await pair();
    await a.store.put('gone', 0);
    await sync(a, b);
    await a.store.put('other', 1);
    await a.store.put('note_1', 2);
    await a.store.delete('gone');
    a.store.sync([b.id], new kv.Query().prefixKey('note_'), PUSH_ONLY);
    await settled();
    expect(await contentOf(b)).toEqual({ note_1: 2 });
    await sync(a, b);
    expect(await contentOf(b)).toEqual({ note_1: 2, other: 1 });
  });

  test('writes after a restore or a re-creation arrive', async () => {
    const {
      nodes: [a, b],
      eventsOf,
    } = await pair();
    await a.store.backup('empty');
    await a.store.put('k', 'first');
    await sync(a, b);
    await a.store.restore('empty');
    await a.store.put('k', 'restored');
    await sync(a, b);
    expect(await b.store.get('k')).toBe('restored');
    await managerOf(a.device).deleteKVStore(BUNDLE, 'notes');
    a.store = await openStore(a.device);
    await a.store.put('k', 'made again');
    await sync(a, b);
    expect(await b.store.get('k')).toBe('made again');
    expect(eventsOf('conflict')).toEqual([]);
  });

  test("removeDeviceData erases a peer's rows quietly, and the next sync brings them back", async () => {
    const {
      nodes: [a, b],
      settled,
    } = await pair();
    await a.store.putBatch(entries(2, 'from a'));
    await sync(a, b);
    await b.store.put('k1', 'from b');
    await settled();
    const changes = remoteChanges(b);
    await b.store.removeDeviceData(a.id);
    expect(await contentOf(b)).toEqual({ k1: 'from b' });
    await sync(a, b, PUSH_ONLY);
    await settled();
    expect(changes).toMatchObject([{ inserted: [['k0', 'from a']], updated: [], deleted: [] }]);
  });

  test("a device store keeps each device's rows apart", async () => {
    const {
      nodes: [a, b],
      eventsOf,
      settled,
    } = await pair({ kvStoreType: kv.KVStoreType.DEVICE_COLLABORATION });
    const changes = remoteChanges(b);
    await a.store.put('status', 'from a');
    await b.store.put('status', 'from b');
    await sync(a, b);
    await settled();
    await a.device.goOffline();
    expect(await b.store.get('status')).toBe('from b');
    expect(await b.store.get(a.id, 'status')).toBe('from a');
    expect(await a.store.getEntries(b.id, 'sta')).toMatchObject([
      { key: 'status', value: { value: 'from b' } },
    ]);
    expect(changes).toMatchObject([{ deviceId: a.id, inserted: [['status', 'from a']] }]);
    expect(eventsOf('conflict')).toEqual([]);
  });

  test("a third device's records are passed on only as documented", async () => {
    const {
      nodes: [a, b, c],
      hints,
    } = await group([{}, {}, {}], { behaviour });
    await a.store.put('k', 1);
    await sync(a, b);
    await sync(b, c);
    expect(await contentOf(c)).toEqual(behaviour === 'documented' ? { k: 1 } : {});
    expect(hints('behaviour-relay')).toHaveLength(behaviour === 'documented' ? 1 : 0);
    await sync(a, c);
    expect(await contentOf(c)).toEqual({ k: 1 });
  });

  test('syncComplete names peers, and follows a query, as the behaviour says', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await pair();
    const results = [];
    a.store.on('syncComplete', (result) => results.push(result));
    a.store.sync([b.id], PUSH_PULL);
    a.store.sync([b.id], new kv.Query().prefixKey('k'), PUSH_PULL);
    await settled();
    const uuid = expect.not.stringMatching(b.id);
    expect(results).toEqual(
      behaviour === 'documented' ? [[[b.id, 0]], [[b.id, 0]]] : [[[uuid, 0]]],
    );
  });

  test('a delayed sync takes in writes made meanwhile, and settled() waits for it', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await pair();
    a.store.sync([b.id], PUSH_ONLY, 100);
    a.store.put('k', 1);
    await settled();
    expect(await contentOf(b)).toEqual({ k: 1 });
  });
});

describe('filters', () => {
  test('a row that stops matching a field predicate is erased at the receiver', async () => {
    const {
      nodes: [a, b],
      settled,
    } = await group([{ schema: schemaOf('age') }, { schema: schemaOf('age') }]);
    const adults = () => new kv.Query().greaterThan('$.age', 17).and().lessThan('$.age', Infinity);
    await a.store.put('kim', '{"age":30}');
    await a.store.put('lee', '{"age":3}');
    await sync(b, a, PULL_ONLY, adults());
    await settled();
    const changes = remoteChanges(b);
    await a.store.put('kim', '{"age":4}');
    await sync(b, a, PULL_ONLY, adults());
    await settled();
    expect(changes).toMatchObject([{ inserted: [], deleted: [['kim', '{"age":30}']] }]);
    await sync(b, a);
    expect(await contentOf(b)).toEqual(await contentOf(a));
  });

  test.each(['SINGLE_VERSION', 'DEVICE_COLLABORATION'])(
    'a prefix and a limit select rows in a %s store',
    async (type) => {
      const {
        nodes: [a, b],
      } = await group([{}, {}], { store: { kvStoreType: kv.KVStoreType[type] } });
      await a.store.putBatch(entries(5, 1));
      await a.store.put('a', 1);
      await sync(a, b, PUSH_ONLY, new kv.Query().prefixKey('k').limit(2, 1));
      expect(await contentOf(b)).toEqual({ k1: 1, k2: 1 });
    },
  );
});

test('a link cut in mid-transfer fails the sync, and the next one completes it', async () => {
  const {
    nodes: [a, b],
    emulator,
    settled,
  } = await group([{}, {}]);
  await a.store.putBatch(entries(3000, 'x'.repeat(1000)));
  emulator.cutLink(a.device, b.device, { afterBytes: 1_000_000 });
  expect(await sync(a, b)).toBe(STATUS.error);
  await settled();
  const arrived = Object.keys(await contentOf(b)).length;
  expect(arrived).toBeGreaterThan(0);
  expect(arrived).toBeLessThan(3000);
  expect(await sync(a, b)).toBe(STATUS.ok);
  expect(await contentOf(b)).toEqual(await contentOf(a));
});
