import { describe, expect, it } from 'vitest';
import { distributedKVStore as kv } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import { contentOf, group, sync } from '../data/kv/sync/support.js';
import { dumpOf, entriesOf, imported, storeOf } from './support.js';

const AUTO = { autoSync: true };
const DEVICE_STORE = { kvStoreType: kv.KVStoreType.DEVICE_COLLABORATION };

const devicesWith = (...contents) =>
  contents.map((content, index) => ({ name: 'abc'[index], stores: [storeOf(entriesOf(content))] }));

describe('after an import', () => {
  it('equal rows are in sync already, and an edit to one is no conflict', async () => {
    const dataDir = await imported(devicesWith({ k: 1, n: 2 }, { k: 1, n: 2 }));
    const { nodes, settled, recordsSent, eventsOf } = await group([AUTO, AUTO], { dataDir });
    expect(recordsSent()).toBe(0);
    await nodes[1].store.put('k', 3);
    await nodes[0].store.delete('n');
    await settled();
    for (const node of nodes) expect(await contentOf(node)).toEqual({ k: 3 });
    expect(eventsOf('conflict')).toEqual([]);
  });

  it('other rows spread, and of two values the later in the file wins', async () => {
    const dataDir = await imported(
      devicesWith({ a: 1, ab: 1, k: 'a' }, { ab: 1, k: 'b' }, { c: 1 }),
    );
    const { nodes, eventsOf, recordsSent } = await group([AUTO, AUTO, AUTO], { dataDir });
    for (const node of nodes) expect(await contentOf(node)).toEqual({ a: 1, ab: 1, c: 1, k: 'b' });
    expect(new Set(eventsOf('conflict').map(({ key, winner }) => key + winner.device))).toEqual(
      new Set(['kb']),
    );
    const sent = recordsSent();
    await sync(nodes[0], nodes[2]);
    expect(recordsSent()).toBe(sent);
  });

  it('a value edited in the dump of one device replaces the old one on the others', async () => {
    const dataDir = tempDir();
    const first = await group([AUTO, AUTO], { dataDir });
    await first.nodes[1].store.put('k', 'old');
    await first.settled();
    await first.emulator.close();
    await imported((await dumpOf(dataDir)).text.replace('"old"', '"new"'), dataDir);
    const { nodes, eventsOf } = await group([AUTO, AUTO], { dataDir });
    for (const node of nodes) expect(await contentOf(node)).toEqual({ k: 'new' });
    expect(eventsOf('conflict')).toEqual([]);
  });

  it.each(['documented', 'device'])(
    "a peer's rows are still that peer's (%s)",
    async (behaviour) => {
      const first = await group([{}, {}], { dataDir: tempDir(), store: DEVICE_STORE });
      await first.nodes[1].store.put('k', 'b');
      await first.nodes[0].store.put('k', 'stale');
      await sync(...first.nodes);
      await first.nodes[0].store.put('k', 'fresh');
      await first.emulator.close();
      const { text, devices } = await dumpOf(first.emulator.dataDir);
      expect(devices[1].stores[0].entries).toEqual([
        { key: 'k', value: 'b' },
        { device: 'a', key: 'k', value: 'stale' },
      ]);
      const dataDir = await imported(text);
      expect((await dumpOf(dataDir)).text).toBe(text);

      const { nodes, eventsOf } = await group([{}, {}], {
        dataDir,
        behaviour,
        store: DEVICE_STORE,
      });
      const [a, b] = nodes;
      expect(await b.store.get(a.id, 'k')).toBe('stale');
      await sync(a, b);
      expect([await a.store.get('k'), await b.store.get(a.id, 'k')]).toEqual(['fresh', 'fresh']);
      await a.store.removeDeviceData(b.id);
      await expect(a.store.get(b.id, 'k')).rejects.toMatchObject({ code: 15100004 });
      await sync(a, b);
      expect(await a.store.get(b.id, 'k')).toBe('b');
      expect(eventsOf('conflict')).toEqual([]);
    },
  );

  it('the rows of a device from another folder keep its uuid', async () => {
    const entries = entriesOf({ k: 1 }, { device: 'a', uuid: '0123456789abcdef'.repeat(2) });
    const store = storeOf([{ key: 'k', value: 0 }, ...entries], {
      kvStoreType: 'DEVICE_COLLABORATION',
    });
    const { devices } = await dumpOf(await imported([{ name: 'a', stores: [store] }]));
    expect(devices).toMatchObject([{ stores: [store] }]);
  });
});

describe.each(['documented', 'device'])(
  'a dump of devices that have not synced (%s)',
  (behaviour) => {
    /** On a: k is newer and gone is deleted. Both have same. */
    async function unsynced() {
      const first = await group([{}, {}], { dataDir: tempDir(), behaviour });
      const [a, b] = first.nodes;
      for (const key of ['gone', 'k', 'same']) await a.store.put(key, 'old');
      await sync(a, b);
      await a.store.delete('gone');
      await a.store.put('k', 'new');
      await first.emulator.close();
      const { dataDir } = first.emulator;
      return { dataDir, ids: [a.id, b.id], ...(await dumpOf(dataDir)) };
    }

    async function expectAfterSync(dataDir, content) {
      const started = await group([{}, {}], { dataDir, behaviour });
      expect(await sync(...started.nodes)).toBe(0);
      for (const node of started.nodes) expect(await contentOf(node)).toEqual(content);
      expect(started.eventsOf('conflict')).toEqual([]);
      await started.emulator.close();
      return started;
    }

    it('keeps the newer value, the deletion and the ids, and only those two travel', async () => {
      const { text, ids } = await unsynced();
      const { nodes, recordsSent } = await expectAfterSync(await imported(text), {
        k: 'new',
        same: 'old',
      });
      expect([nodes.map(({ id }) => id), recordsSent()]).toEqual([ids, 2]);
    });

    it('brings no beaten value back into a folder that has synced since', async () => {
      const { text, dataDir } = await unsynced();
      await expectAfterSync(dataDir, { k: 'new', same: 'old' });
      await expectAfterSync(await imported(text, dataDir), { k: 'new', same: 'old' });
    });

    it('takes an edited or added entry as a new write, even on the device that is behind', async () => {
      const { devices } = await unsynced();
      devices[1].stores[0].entries[2].value = 'edited';
      devices[1].stores[0].entries.push({ key: 'added', value: 1 });
      devices[0].stores[0].entries.push({ key: 'gone', value: 'back' });
      await expectAfterSync(await imported(devices), {
        added: 1,
        gone: 'back',
        k: 'new',
        same: 'edited',
      });
    });

    it.each([
      [[0, 1], { k: 'new' }],
      [[1], { k: 'new', same: 'old' }],
    ])('can have an entry taken out of devices %j', async (places, content) => {
      const { devices } = await unsynced();
      for (const place of places) devices[place].stores[0].entries.pop();
      await expectAfterSync(await imported(devices), content);
    });

    it('can have a device copied, which gets an id of its own', async () => {
      const { devices, ids } = await unsynced();
      const dataDir = await imported([devices[0], { ...devices[0], name: 'b' }]);
      const { nodes } = await expectAfterSync(dataDir, { k: 'new', same: 'old' });
      expect(nodes.map(({ id }) => ids.indexOf(id))).toEqual([0, -1]);
    });

    it('refuses a deletion that was written by hand', async () => {
      const { devices } = await unsynced();
      devices[0].stores[0].versions[0].deleted = true;
      await expect(imported(devices)).rejects.toThrow('versions[0]: A deletion cannot be written');
    });
  },
);
