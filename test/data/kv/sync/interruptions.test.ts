import { MemoryLevel } from 'memory-level';
import { expect, test } from 'vitest';
import {
  BUNDLE,
  contentOf,
  entries,
  group,
  managerOf,
  openStore,
  PULL_ONLY,
  PUSH_ONLY,
  STATUS,
  sync,
} from './support.js';

/** Stores in memory, each of whose writes first waits for `disk.beforeWrite(location)`. */
function controlledDisk() {
  const disk = {
    beforeWrite: () => undefined,
    storage: (location) =>
      new (class extends MemoryLevel {
        async _batch(...args) {
          await disk.beforeWrite(location);
          return MemoryLevel.prototype['_batch'].apply(this, args);
        }
      })(),
  };
  return disk;
}

test('two devices that cannot write stop offering, and converge once they can', async () => {
  const disk = controlledDisk();
  const options = { store: { autoSync: true }, storage: disk.storage };
  const { nodes, settled, hints } = await group([{}, {}], options);
  const [a, b] = nodes;
  await a.device.goOffline();
  await Promise.all([a.store.put('a', 1), b.store.put('b', 1)]);
  let attempts = 0;
  disk.beforeWrite = () => {
    if (++attempts < 100) throw new Error('No space left on device');
  };
  await a.device.goOnline();
  await settled();
  await a.device.goOffline();
  await a.device.goOnline();
  await settled();
  // Each has now been turned down by the other, and a new grant makes one of them ask again.
  a.device.revokePermission();
  a.device.grantPermission();
  await settled();
  expect(attempts).toBeLessThan(100);
  expect(hints('sync-storage')[0].message).toContain('No space left');

  disk.beforeWrite = () => undefined;
  await a.store.put('c', 1);
  await settled();
  for (const node of nodes) expect(await contentOf(node)).toEqual({ a: 1, b: 1, c: 1 });
});

test('settled() waits for records that arrived just before their link ended', async () => {
  const disk = controlledDisk();
  // Simulated time would stand still for as long as the disk does.
  const options = { store: { autoSync: true }, storage: disk.storage, simulate: false };
  const { nodes, emulator, settled } = await group([{}, {}], options);
  const [a, b] = nodes;
  const writing = new Promise<() => void>((reached) => {
    disk.beforeWrite = (location) =>
      /devices.b/.test(location) && new Promise<void>((finish) => reached(finish));
  });
  await a.store.put('k', 1);
  const finishWrite = await writing;
  await a.device.goOffline();
  const outcome = await emulator.settled({ timeoutMs: 100 }).catch((error) => error.message);
  finishWrite();
  expect(outcome).toContain('b: answering a');
  await settled();
  expect(await contentOf(b)).toEqual({ k: 1 });
});

test("a write made just before closing still gets a device's autoSync", async () => {
  const options = { store: { autoSync: true }, behaviour: 'device' };
  const { nodes, emulator, settled, hints } = await group([{}, {}], options);
  const [a, b] = nodes;
  emulator.collaborate(a.device, b.device);
  await Promise.all([a.store.put('k', 1), managerOf(a.device).closeKVStore(BUNDLE, 'notes')]);
  await settled();
  expect(await contentOf(b)).toEqual({ k: 1 });
  expect(hints('write-stayed-local')).toEqual([]);
});

test.each([
  ['the permission', (b) => b.device.denyPermission(), (b) => b.device.grantPermission()],
  ['enableSync', (b) => b.store.enableSync(false), (b) => b.store.enableSync(true)],
])('a closed store catches up when %s allows it again', async (_, forbid, allow) => {
  const { nodes, settled } = await group([{ autoSync: true }, {}]);
  const [a, b] = nodes;
  await managerOf(b.device).closeKVStore(BUNDLE, 'notes');
  await forbid(b);
  await a.store.put('k', 1);
  await settled();
  await allow(b);
  await settled();
  await a.device.goOffline();
  expect(await contentOf({ store: await openStore(b.device) })).toEqual({ k: 1 });
});

test('a write that only a PULL_ONLY followed is explained', async () => {
  const { nodes, settled, hints } = await group([{}, {}]);
  const [a, b] = nodes;
  await a.store.put('k', 1);
  await sync(a, b, PULL_ONLY);
  await settled();
  expect(hints('write-stayed-local')).toMatchObject([
    { device: 'a', message: expect.stringContaining('PUSH_ONLY') },
  ]);
});

test('a store that is deleted in mid-transfer is named as the cause', async () => {
  const { nodes, emulator, hints } = await group([{}, {}]);
  const [a, b] = nodes;
  await a.store.putBatch(entries(40, 'x'.repeat(300_000)));
  const firstPage = emulator.events$.subscribe(({ type }) => {
    if (type !== 'change') return;
    firstPage.unsubscribe();
    void managerOf(b.device).deleteKVStore(BUNDLE, 'notes');
  });
  expect(await sync(a, b, PUSH_ONLY)).not.toBe(STATUS.ok);
  expect(hints('sync-interrupted')).toMatchObject([
    { device: 'a', message: expect.stringContaining('deleted') },
  ]);
});
