import { expect, test } from 'vitest';
import { ITEMS_PER_KIND } from '../../src/inspector/protocol.js';
import { fill, inspected } from './support.js';

const AUTO = { store: { autoSync: true } };

async function collide({ nodes: [a, b], settled }, write) {
  await b.device.goOffline();
  await write(a.store, 'first');
  await write(b.store, 'second');
  await b.device.goOnline();
  await settled();
}

test('a conflict is told once, with previews, and outlasts a flood of other events', async () => {
  const world = await inspected([{}, {}], AUTO);
  await collide(world, (store, word) => store.put('k', word.repeat(1000)));
  for (let index = 0; index < 1000; index++) {
    await world.nodes[0].store.put(`k${index}`, index);
    await world.nodes[0].store.get(`absent${index}`).catch(() => undefined);
  }
  await world.settled();

  expect(await world.timeline('conflict')).toMatchObject([
    {
      key: 'k',
      winner: { device: 'b', value: { fullSize: 6000 }, vector: { b: 1 } },
      loser: { device: 'a', value: { fullSize: 5000 }, vector: { a: 1 } },
    },
  ]);
  const { items } = await world.look();
  const writes = items.filter(({ what }) => what.kind === 'write');
  expect(writes.reduce((sum, { count }) => sum + count, 0)).toBe(1002);
  expect(writes.length).toBeLessThan(ITEMS_PER_KIND);
  expect(await world.timeline('hint')).toContainEqual(
    expect.objectContaining({ id: 'behaviour-auto-sync' }),
  );
});

test('keeps only the latest of a flood of conflicts', async () => {
  const world = await inspected([{}, {}], AUTO);
  await collide(world, (store, word) => fill(store, 1000, word));
  expect(await world.timeline('conflict')).toHaveLength(ITEMS_PER_KIND);
  expect((await world.look()).dropped).toBeGreaterThanOrEqual(1000 - ITEMS_PER_KIND);
});

test('a refusal has its reason, which no hint repeats', async () => {
  const { source, timeline } = await inspected([{}, { securityLevel: 3 }]);
  expect(await (await source()).sync()).toEqual({ synced: [], failed: ['b'] });
  expect(await timeline('refusal')).toMatchObject([
    { device: 'a', peer: 'b', outcome: 'refused', reason: expect.stringMatching(/labelled S1/) },
  ]);
  expect(await timeline('hint')).toEqual([]);
});

test('tells of faults that a program sets, and sends a page only what it lacks', async () => {
  const { emulator, look, call, timeline } = await inspected([null, null]);
  await emulator.partition(['a'], ['b']);
  await emulator.heal();
  const { position } = await look();
  const update = call('watch', position);
  emulator.setLink('a', 'b', { dropRate: 0.07 });
  expect((await update).items).toHaveLength(1);
  expect((await timeline('network')).map(({ text }) => text)).toEqual([
    'are partitioned',
    'are no longer partitioned',
    'have a link with 7% loss',
  ]);
});

test("a write is not folded below another device's", async () => {
  const { nodes, timeline } = await inspected([{}, {}]);
  for (const index of [0, 1, 0, 0]) await nodes[index].store.put('k', Math.random());
  expect((await timeline('write')).map(({ device }) => device)).toEqual(['a', 'b', 'a']);
});
