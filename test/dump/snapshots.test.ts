import { MemoryLevel } from 'memory-level';
import { describe, expect, it } from 'vitest';
import { distributedKVStore as kv, preferences, relationalStore } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import {
  BUNDLE,
  contentOf,
  entries,
  group,
  managerOf,
  openStore,
  remoteChanges,
  schemaOf,
  sync,
} from '../data/kv/sync/support.js';

const AUTO = { autoSync: true };
const storeIds = (device) => managerOf(device).getAllKVStoreId(BUNDLE);
const contents = (nodes) => Promise.all(nodes.map(contentOf));

describe.each([
  ['LevelDB', undefined],
  ['memory-level', () => new MemoryLevel()],
])('KV stores on %s', (_, storage) => {
  it.each([false, true])('go back many times, and sync on (encrypt: %s)', async (encrypt) => {
    const { emulator, nodes, settled, eventsOf } = await group([AUTO, AUTO, AUTO], {
      storage,
      store: { encrypt },
    });
    const [a, b] = nodes;
    await a.store.put('kept', 1);
    await b.store.put('deleted', Uint8Array.of(1));
    const snapshot = await emulator.snapshot();
    const seeded = { kept: 1, deleted: Uint8Array.of(1) };
    const heard = remoteChanges(a);

    for (let round = 2; round < 5; round++) {
      await b.store.put('kept', round);
      await a.store.delete('deleted');
      await a.store.put('added', round);
      await settled();
      expect(await contents(nodes)).toEqual(Array(3).fill({ kept: round, added: round }));
      await emulator.restore(snapshot);
      expect(await contents(nodes)).toEqual([seeded, seeded, seeded]);
      await settled();
      expect(await contents(nodes)).toEqual([seeded, seeded, seeded]);
    }
    expect(heard.map(({ updated }) => updated)).toEqual([2, 3, 4].map((n) => [['kept', n]]));
    expect(eventsOf('conflict')).toEqual([]);
    expect(eventsOf('sync').filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  });

  it('come back if closed or deleted since, and go if made since', async () => {
    const { emulator, nodes } = await group([{ encrypt: true }, {}, null], { storage });
    const [a, b, c] = nodes;
    await a.store.put('k', 'a');
    await b.store.put('k', 'b');
    await managerOf(b.device).closeKVStore(BUNDLE, 'notes');
    const snapshot = await emulator.snapshot();

    await managerOf(a.device).deleteKVStore(BUNDLE, 'notes');
    await (await openStore(b.device, { securityLevel: kv.SecurityLevel.S3 })).put('k', 'later');
    await b.device.restart();
    await (await openStore(c.device)).put('k', 'c');
    await managerOf(c.device).closeKVStore(BUNDLE, 'notes');
    await emulator.restore(snapshot);

    const reopened = await openStore(a.device, { encrypt: true, createIfMissing: false });
    expect(await reopened.get('k')).toBe('a');
    expect(await (await openStore(b.device)).get('k')).toBe('b');
    expect(await storeIds(c.device)).toEqual([]);
  });

  it('are emptied by reset, and sync on', async () => {
    const { emulator, nodes, settled, eventsOf } = await group([AUTO, AUTO], {
      storage,
      store: { schema: schemaOf('n') },
    });
    await nodes[0].store.put('k', '{"n":1}');
    await emulator.reset();
    await settled();
    expect(await contents(nodes)).toEqual([{}, {}]);
    await nodes[1].store.put('k', '{}');
    await settled();
    expect(await contents(nodes)).toEqual([{ k: '{"n":0}' }, { k: '{"n":0}' }]);
    expect(eventsOf('conflict')).toEqual([]);
  });
});

describe('restore', () => {
  it.each([0, 20, 60_000])(
    'lets nothing in flight come back (latency %i ms)',
    async (latencyMs) => {
      const { emulator, nodes, settled, eventsOf } = await group([AUTO, AUTO]);
      const [a, b] = nodes;
      await a.store.put('k', 'seed');
      const snapshot = await emulator.snapshot();
      emulator.setLink(a.device, b.device, { latencyMs });
      await b.store.put('k', 'late');
      await a.store.putBatch(entries(10_000));
      void b.store.put('unawaited', 1);
      emulator.setLink(a.device, b.device, { latencyMs: 0 });
      await emulator.restore(snapshot);
      const conflicts = eventsOf('conflict').length;
      await a.store.put('next', 1);
      await settled();
      expect(await contents(nodes)).toEqual(Array(2).fill({ k: 'seed', next: 1 }));
      expect(eventsOf('conflict')).toHaveLength(conflicts);
    },
  );

  it('keeps writes that had not synced unsynced, until the app syncs', async () => {
    const { emulator, nodes } = await group([{}, {}], { behaviour: 'device' });
    const [a, b] = nodes;
    await a.store.put('k', 1);
    const snapshot = await emulator.snapshot();
    await sync(a, b);
    await emulator.restore(snapshot);
    expect(await contentOf(b)).toEqual({});
    await sync(a, b);
    expect(await contentOf(b)).toEqual({ k: 1 });
  });

  it('empties a device added since, which then catches up', async () => {
    const { emulator, nodes, settled } = await group([AUTO]);
    await nodes[0].store.put('seed', 1);
    const snapshot = await emulator.snapshot();
    const late = { store: await openStore(await emulator.addDevice({ name: 'late' }), AUTO) };
    await late.store.put('late', 1);
    await emulator.restore(snapshot);
    await settled();
    expect(snapshot.devices).toEqual(['a']);
    expect(await contents([nodes[0], late])).toEqual([{ seed: 1 }, { seed: 1 }]);
  });

  it('rolls a transaction back, ends result sets and undoes enableSync', async () => {
    const { emulator, nodes, settled } = await group([AUTO, AUTO]);
    const [{ store }, b] = nodes;
    await store.put('k', 1);
    const snapshot = await emulator.snapshot();
    const rows = await store.getResultSet('k');
    await store.enableSync(false);
    await store.startTransaction();
    await store.put('k', 2);
    await emulator.restore(snapshot);
    expect(await store.get('k')).toBe(1);
    rows.moveToFirst();
    expect(() => rows.getEntry()).toThrow();
    await store.closeResultSet(rows);
    await store.put('k', 3);
    await settled();
    expect(await contentOf(b)).toEqual({ k: 3 });
  });

  it('replaces a store that was made again with other options', async () => {
    const { emulator, nodes } = await group([{}]);
    const [{ device, store }] = nodes;
    await store.put('k', 1);
    const snapshot = await emulator.snapshot();
    await managerOf(device).deleteKVStore(BUNDLE, 'notes');
    const other = await openStore(device, { encrypt: true });
    await emulator.restore(snapshot);
    await expect(other.put('k', 2)).rejects.toMatchObject({ code: 15100005 });
    expect(await (await openStore(device)).get('k')).toBe(1);
  });

  it('undoes a schema upgrade unless the store is open with it', async () => {
    const { emulator, nodes } = await group([{ schema: schemaOf('n') }]);
    const [{ device, store }] = nodes;
    const close = () => managerOf(device).closeKVStore(BUNDLE, 'notes');
    await store.put('k', '{"n":1}');
    const snapshot = await emulator.snapshot();
    await close();
    const upgraded = await openStore(device, { schema: schemaOf('n', 'z') });
    await emulator.restore(snapshot);
    expect(await upgraded.get('k')).toBe('{"n":1,"z":0}');
    await close();
    await emulator.restore(snapshot);
    expect(await (await openStore(device, { schema: schemaOf('n') })).get('k')).toBe('{"n":1}');
  });

  it('covers a store with a rootDir', async () => {
    const { emulator, nodes } = await group([null]);
    const [{ device }] = nodes;
    const store = await openStore(device, { rootDir: device.context.filesDir });
    await store.put('k', 1);
    const snapshot = await emulator.snapshot();
    await emulator.reset();
    expect(await contentOf({ store })).toEqual({});
    await emulator.restore(snapshot);
    expect(await contentOf({ store })).toEqual({ k: 1 });
  });

  it('puts back the cache and the file of preferences, each as it was', async () => {
    const { emulator } = await startEmulator();
    const phone = await emulator.addDevice({ name: 'phone' });
    const open = (name) => preferences.getPreferencesSync(phone.context, { name });
    const settings = open('settings');
    settings.putSync('flushed', 1n);
    settings.flushSync();
    settings.putSync('cached', [1.5]);
    const snapshot = await emulator.snapshot();

    settings.putSync('flushed', 2n);
    settings.flushSync();
    const newer = open('newer');
    newer.putSync('k', 1);
    newer.flushSync();
    await emulator.restore(snapshot);
    expect(settings.getAllSync()).toEqual({ flushed: 1n, cached: [1.5] });
    expect(newer.getAllSync()).toEqual({});

    await phone.restart();
    expect(open('settings').getAllSync()).toEqual({ flushed: 1n });
    expect(open('newer').getAllSync()).toEqual({});

    await emulator.restore(snapshot);
    const heard = [];
    open('settings').on('change', (key) => heard.push(key));
    open('settings').flushSync();
    await emulator.settled();
    expect(heard).toEqual(['cached']);
    await emulator.reset();
    expect(open('settings').getAllSync()).toEqual({});
  });

  it('puts back a relational database under its open handle', async () => {
    const { emulator } = await startEmulator();
    const { context } = await emulator.addDevice({ name: 'phone' });
    const db = await relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1 });
    await db.executeSql('CREATE TABLE t (n)');
    await db.insert('t', { n: 1 });
    const snapshot = await emulator.snapshot();
    void db.insert('t', { n: 2 });
    await emulator.reset();
    expect((await db.querySql('SELECT * FROM sqlite_master')).rowCount).toBe(0);
    await emulator.restore(snapshot);
    expect((await db.querySql('SELECT * FROM t')).rowCount).toBe(1);
  });

  it('says what is wrong with its argument, or that the emulator is closed', async () => {
    const { emulator } = await startEmulator();
    const other = (await startEmulator()).emulator;
    await expect(emulator.restore(emulator.snapshot())).rejects.toThrow('not a promise');
    await expect(emulator.restore(undefined)).rejects.toThrow('not undefined');
    await expect(emulator.restore(await other.snapshot())).rejects.toThrow('emulator that took it');
    await other.close();
    await expect(other.reset()).rejects.toThrow('The emulator is closed');
  });
});
