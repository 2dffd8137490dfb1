import { expect, test } from 'vitest';
import {
  BUNDLE,
  contentOf,
  group,
  managerOf,
  openStore,
  PUSH_ONLY,
  STATUS,
  sync,
} from './support.js';

test('autoSync waits for a commit, and the later write then wins a reported conflict', async () => {
  const { nodes, settled, eventsOf } = await group([{}, {}], { store: { autoSync: true } });
  const [a, b] = nodes;
  await a.store.startTransaction();
  await a.store.put('title', 'earlier');
  await b.store.putBatch(
    ['title', 'other'].map((key) => ({ key, value: { type: 0, value: 'later' } })),
  );
  await settled();
  expect(await contentOf(a)).toEqual({ title: 'earlier' });
  await a.store.commit();
  await settled();
  for (const node of nodes)
    expect(await contentOf(node)).toEqual({ title: 'later', other: 'later' });
  expect(eventsOf('conflict')[0]).toMatchObject({ key: 'title', loser: { value: 'earlier' } });
});

test.each([
  ['rollback', (a) => a.store.rollback()],
  [
    'close',
    async (a) => {
      await managerOf(a.device).closeKVStore(BUNDLE, 'notes');
      a.store = await openStore(a.device);
    },
  ],
])('sync() waits for a %s, and settled() says so', async (_, end) => {
  const { nodes, emulator } = await group([{}, {}]);
  const [a, b] = nodes;
  await a.store.startTransaction();
  await b.store.put('k', 1);
  const status = sync(b, a, PUSH_ONLY);
  await untilHeldBack(emulator);
  expect(await contentOf(a)).toEqual({});
  await end(a);
  expect(await status).toBe(STATUS.ok);
  expect(await contentOf(a)).toEqual({ k: 1 });
});

test('records that were held back do not outlive the restore of a snapshot', async () => {
  const { nodes, emulator, settled } = await group([{}, {}]);
  const [a, b] = nodes;
  const snapshot = await emulator.snapshot();
  await a.store.startTransaction();
  await b.store.put('k', 1);
  b.store.sync([a.id], PUSH_ONLY);
  await untilHeldBack(emulator);
  await emulator.restore(snapshot);
  await settled();
  for (const node of nodes) expect(await contentOf(node)).toEqual({});
});

function untilHeldBack(emulator) {
  const pending = () => emulator.settled({ timeoutMs: 50 }).catch(({ message }) => message);
  return expect.poll(pending, { timeout: 20_000 }).toContain('until commit() or rollback()');
}
