// The calls that name another device. test/sync has what travels, and under which rules.
import { describe, expect, it, vi } from 'vitest';
import {
  codeOf,
  contentOf,
  DEVICE,
  entries,
  kv,
  pairsOf,
  S2,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

const { PULL_ONLY, PUSH_ONLY } = kv.SyncMode;
const DAY_MS = 86_400_000;

async function startPair(setup = {}, emulatorOptions = {}, remoteOptions = {}) {
  const started = await startStore(setup, {}, emulatorOptions);
  const { emulator, managerOn, optionsWith, store } = started;
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const remote = await managerOn(tablet).getKVStore('notes', optionsWith(remoteOptions));
  const results = [];
  store.on('syncComplete', (result) => results.push(result));
  return { ...started, tablet, remote, results, ids: [tablet.networkId] };
}

describe('sync', () => {
  it('throws 401 for wrong arguments', async () => {
    const { store, ids } = await startPair();
    const calls = [
      [ids],
      [[], 0],
      [[1], 0],
      [ids[0], 0],
      [ids, 3],
      [ids, -1],
      [ids, {}, 0],
      [ids, new kv.Query()],
      [ids, 0, '1'],
    ];
    for (const args of calls) expect(thrown(() => store.sync(...args)).code).toBe(401);
    expect(store.sync(ids, 0, null)).toBeUndefined();
  });

  it('throws blank for an illegal query or no reachable device; after a delay it only hints', async () => {
    const { store, ids, tablet, results, settled, hintIds } = await startPair();
    expect(thrown(() => store.sync(ids, new kv.Query().equalTo('a', 1), PUSH_ONLY)).code).toBe('');
    await tablet.goOffline();
    expect(thrown(() => store.sync(ids, PUSH_ONLY))).toMatchObject({
      code: '',
      hint: expect.stringContaining('offline'),
    });
    store.sync(ids, PUSH_ONLY, 1);
    await settled();
    expect(results).toEqual([]);
    expect(hintIds().at(-1)).toBe('sync-dropped');
  });

  it('queues 32 at most', async () => {
    const { store, ids, results, settled } = await startPair();
    for (let count = 0; count < 32; count++) store.sync(ids, PUSH_ONLY);
    expect(thrown(() => store.sync(ids, PUSH_ONLY)).code).toBe('');
    await settled();
    store.sync(ids, PUSH_ONLY);
    await settled();
    expect(results).toEqual(Array(33).fill([[ids[0], 0]]));
  });

  it('carries the writes called before it, also behind a backup or a close', async () => {
    const { store, remote, ids, settled, close } = await startPair();
    const calls = [store.backup('first'), store.put('a', 1)];
    store.sync(ids, PUSH_ONLY);
    await Promise.all([...calls, settled()]);
    expect(await contentOf(remote)).toEqual({ a: 1 });
    await Promise.all([store.put('b', 2), close()]);
    store.sync(ids, PUSH_ONLY);
    await settled();
    expect(await contentOf(remote)).toEqual({ a: 1, b: 2 });
  });

  it.each([
    ['a restart', ({ phone }) => phone.restart()],
    ['deleting the store', ({ remove }) => remove()],
    ['the death of the service', ({ phone }) => phone.kvFaults.killService()],
  ])('is pending during its delay, until %s', async (_, cancel) => {
    const pair = await startPair();
    pair.store.sync(pair.ids, PUSH_ONLY, -1);
    await expect(pair.emulator.settled({ timeoutMs: 20 })).rejects.toThrow(
      `delayed by ${DAY_MS} ms`,
    );
    await cancel(pair);
    await pair.settled();
    expect(pair.results).toEqual([]);
  });
});

describe('syncComplete', () => {
  it('keeps duplicates, and off removes one at a time', async () => {
    const { store, ids, settled } = await startPair({}, {}, { securityLevel: S2 });
    const listener = vi.fn();
    for (let count = 0; count < 3; count++) store.on('syncComplete', listener);
    store.off('syncComplete', listener);
    store.sync(ids, PUSH_ONLY);
    await settled();
    expect(listener.mock.calls).toEqual(Array(2).fill([[[ids[0], 27459616]]]));
  });

  it('follows a query sync too, with a hint', async () => {
    const { store, ids, results, settled, hintIds } = await startPair();
    store.sync(ids, new kv.Query().prefixKey('a'), PUSH_ONLY);
    await settled();
    expect(results).toEqual([[[ids[0], 0]]]);
    expect(hintIds()).toEqual(['behaviour-sync-complete']);
  });

  it("skips a query sync, and gives a uuid, under the behaviour 'device'", async () => {
    const { store, ids, results, settled } = await startPair({}, { behaviour: 'device' });
    store.sync(ids, new kv.Query(), PUSH_ONLY);
    store.sync(ids, PUSH_ONLY);
    await settled();
    expect(results).toEqual([[[expect.stringMatching(/^[0-9a-f]{32}$/), 0]]]);
  });
});

describe('the sync controls', () => {
  it.each([
    ['documented', 27459584],
    ['device', 0],
  ])('outlast a close and a restart, under the behaviour %s', async (behaviour, status) => {
    const { store, remote, phone, close, open, remove, settled, hintIds } = await startPair(
      {},
      { behaviour },
    );
    const statuses = [];
    remote.on('syncComplete', ([[, code]]) => statuses.push(code));
    const tryOnce = async () => {
      await phone.restart();
      remote.sync([phone.networkId], PUSH_ONLY);
      await settled();
    };
    await remote.setSyncRange(['tablets'], ['phones']);
    await close();
    await store.enableSync(false);
    await tryOnce();
    const reopened = await open();
    await Promise.all([reopened.enableSync(true), reopened.setSyncRange(['phones'], ['watches'])]);
    await tryOnce();
    await Promise.all([remove(), open()]);
    await tryOnce();
    expect(statuses).toEqual([status, status, 0]);
    expect(hintIds().includes('behaviour-sync-controls')).toBe(behaviour === 'documented');
  });

  it('check their arguments', async () => {
    const { store } = await startStore();
    expect(thrown(() => store.enableSync(1)).code).toBe(401);
    expect(thrown(() => store.setSyncRange([], ['a'])).code).toBe(401);
    for (const delay of [99, DAY_MS + 1, -1])
      expect(await codeOf(store.setSyncParam(delay))).toBe(401);
  });

  it("give a default delay, but not under the behaviour 'device'", async () => {
    for (const behaviour of ['documented', 'device']) {
      const { store, ids, results, settled, emulator } = await startPair({}, { behaviour });
      await store.setSyncParam(DAY_MS);
      store.sync(ids, PUSH_ONLY, 0);
      await settled();
      store.sync(ids, PUSH_ONLY);
      if (behaviour === 'device') await settled();
      else await expect(emulator.settled({ timeoutMs: 20 })).rejects.toThrow('sync delayed');
      expect(results).toHaveLength(behaviour === 'device' ? 2 : 1);
    }
  });
});

describe.each(SETUPS)("a peer's rows in $name", (setup) => {
  async function startSynced() {
    const pair = await startPair(setup);
    await pair.store.put('k0', 'own');
    await pair.remote.putBatch(entries({ k1: 'theirs', other: 'theirs' }));
    const heard = pair.listen(pair.store, kv.SubscribeType.SUBSCRIBE_TYPE_REMOTE);
    pair.store.sync(pair.ids, PULL_ONLY);
    await pair.settled();
    return { ...pair, heard };
  }

  it('are announced, and can be removed while the peer is within reach', async () => {
    const { store, heard, ids, tablet, phone } = await startSynced();
    expect(heard).toMatchObject([
      {
        deviceId: setup.type === DEVICE ? ids[0] : '',
        insertEntries: entries({ k1: 'theirs', other: 'theirs' }),
      },
    ]);
    expect(thrown(() => store.removeDeviceData('')).code).toBe(401);
    expect(await codeOf(store.removeDeviceData('unknown'))).toBe(401);
    await store.removeDeviceData(phone.networkId);
    expect(await store.getResultSize(new kv.Query())).toBe(3);
    await store.removeDeviceData(ids[0]);
    expect(await contentOf(store)).toEqual({ k0: 'own' });
    await tablet.goOffline();
    expect(await codeOf(store.removeDeviceData(ids[0]))).toBe(401);
  });

  if (setup.type !== DEVICE) return;

  it('are read by networkId', async () => {
    const { store, phone, tablet, hintIds } = await startSynced();
    await tablet.goOffline();
    const id = tablet.networkId;
    const keys = async (...args) =>
      pairsOf(await store.getEntries(...args))
        .map(([key]) => key)
        .sort();
    expect(await store.get(id, 'k1')).toBe('theirs');
    expect(await codeOf(store.get('k1'))).toBe(15100004);
    for (const own of ['', phone.networkId, 7]) expect(await keys(own, 'k')).toEqual(['k0']);
    expect(thrown(() => store.get(7, 'k0')).code).toBe(401);
    expect(await keys(id, 'k')).toEqual(['k1']);
    expect(await keys(new kv.Query().deviceId(id).prefixKey(' '))).toEqual(['k1', 'other']);
    expect(await store.getResultSize(id, new kv.Query().prefixKey('k'))).toBe(1);
    expect((await store.getResultSet(id, 'o')).getCount()).toBe(1);

    expect(await keys(id, new kv.Query())).toEqual(['k0', 'k1', 'other']);
    expect(hintIds().at(-1)).toBe('device-id-ignored');
    expect(await codeOf(store.get('no_such_device', 'k0'))).toBe(15100004);
    expect(await keys('no_such_device', 'k')).toEqual([]);
    expect(await codeOf(store.get('0'.repeat(64), 'k0'))).toBe(401);
    expect(await keys('0'.repeat(64), 'k')).toEqual(['k0', 'k1', 'other']);
    expect(hintIds().at(-1)).toBe('unknown-device');
  });
});
