import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distributedKVStore as kv } from '../../src/index.js';
import { contentOf, group, openStore, sync } from '../data/kv/sync/support.js';
import { exported, importedInto } from './support.js';

const IS_LONG = import.meta.env.MODE === 'long';
const RUNS = { seed: 23, numRuns: IS_LONG ? 2000 : 25 };
const { SINGLE_VERSION, DEVICE_COLLABORATION } = kv.KVStoreType;

const device = fc.nat(2);
const key = fc.constantFrom('a', 'b', 'c');
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('put'), device, key) },
  fc.tuple(fc.constant('delete'), device, key),
  { weight: 3, arbitrary: fc.tuple(fc.constant('sync'), device, fc.nat(1), fc.nat(2)) },
  fc.tuple(fc.constantFrom('backup', 'restore', 'forget'), device),
);
const steps = fc.array(step, { maxLength: 20, size: 'max' });

async function play({ nodes, emulator }, list, label) {
  for (const [index, [verb, at, key, mode]] of list.entries()) {
    const { store } = nodes[at];
    if (verb === 'put') await store.put(key, `${label} ${index}`);
    if (verb === 'delete') await store.delete(key);
    if (verb === 'sync') await sync(nodes[at], nodes[(at + 1 + key) % 3], mode);
    if (verb === 'backup') await store.backup('copy');
    if (verb === 'restore') await store.restore('copy').catch(() => undefined);
    if (verb === 'forget') await store.removeDeviceData(nodes[(at + 1) % 3].id);
    await emulator.advance(10);
  }
}

/** What each device holds now, and after `more` and a sync of every pair; and the conflicts met. */
async function future(world, more) {
  const { nodes, eventsOf, settled } = world;
  const contents = () => Promise.all(nodes.map(contentOf));
  const [now, known] = [await contents(), eventsOf('conflict').length];
  await play(world, more, 'after');
  for (const [a, b] of [
    [0, 1],
    [1, 2],
    [2, 0],
    [0, 1],
  ])
    await sync(nodes[a], nodes[b]);
  await settled();
  const conflicts = eventsOf('conflict')
    .slice(known)
    .map(({ winner, loser }) => `${winner.value} ${loser.value}`);
  return { now, end: await contents(), conflicts };
}

it(
  'devices go on after a dump and its import as they would have without',
  { timeout: IS_LONG ? 0 : 120_000 },
  async () => {
    const property = fc.asyncProperty(
      steps,
      steps,
      fc.constantFrom('documented', 'device'),
      fc.constantFrom(SINGLE_VERSION, DEVICE_COLLABORATION),
      fc.boolean(),
      async (before, after, behaviour, kvStoreType, isSameEmulator) => {
        const options = { simulate: true, behaviour, store: { kvStoreType } };
        const first = await group([{}, {}, {}], options);
        await play(first, before, 'before');
        const text = await exported(first.emulator);
        const expected = await future(first, after);

        const second = isSameEmulator ? first : await group([], options);
        await second.emulator.advance(60_000);
        await importedInto(second.emulator, text, { replace: true });
        expect(await exported(second.emulator)).toBe(text);
        second.nodes = [];
        for (const device of second.emulator.devices)
          second.nodes.push({
            device,
            id: device.networkId,
            store: await openStore(device, { kvStoreType }),
          });
        expect(await future(second, after)).toEqual(expected);
        await Promise.all([first.emulator.close(), second.emulator.close()]);
      },
    );
    await fc.assert(property, RUNS);
  },
);
