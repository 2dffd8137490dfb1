import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distributedKVStore as kv } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import { contentOf, openStore, sync } from '../data/kv/sync/support.js';
import { NOTES, openApp } from '../data/relational/tables/support.js';
import { exported, importedInto } from './support.js';

const IS_LONG = import.meta.env.MODE === 'long';
const RUNS = { seed: 23, numRuns: IS_LONG ? 300 : 12 };
const { SINGLE_VERSION, DEVICE_COLLABORATION } = kv.KVStoreType;
const NAMES = ['a', 'b', 'c'];

const device = fc.nat(2);
const key = fc.nat(2);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom('put', 'put', 'batch', 'delete'), device, key) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('sync'), device, fc.nat(1), fc.nat(2)) },
  fc.tuple(fc.constantFrom('backup', 'restore', 'forget'), device),
  fc.tuple(fc.constantFrom('insert', 'remove', 'push'), device, key),
);
const steps = fc.array(step, { maxLength: 20, size: 'max' });

/** Each device with a KV store and a distributed table, which is made unless `isImported`. */
async function open(world, kvStoreType, isImported) {
  world.nodes = [];
  for (const device of world.emulator.devices) {
    const table = await openApp(device, { schema: isImported ? null : NOTES });
    const store = await openStore(device, { kvStoreType });
    world.nodes.push({ id: device.networkId, store, table });
  }
}

async function play({ nodes, emulator }, list, label) {
  for (const [index, [verb, at, key, mode]] of list.entries()) {
    const [{ store, table }, value] = [nodes[at], `${label} ${index}`];
    if (verb === 'put') await store.put(`k${key}`, value);
    if (verb === 'batch')
      await store.putBatch(
        [key, key + 1].map((n) => ({ key: `k${n}`, value: { type: kv.ValueType.STRING, value } })),
      );
    if (verb === 'delete') await store.delete(`k${key}`);
    if (verb === 'sync') await sync(nodes[at], nodes[(at + 1 + key) % 3], mode);
    if (verb === 'backup') await store.backup('copy');
    if (verb === 'restore') await store.restore('copy').catch(() => undefined);
    if (verb === 'forget') await store.removeDeviceData(nodes[(at + 1) % 3].id);
    if (verb === 'insert') await table.run('REPLACE INTO notes VALUES (?, ?, 0)', [key, value]);
    if (verb === 'remove') await table.run('DELETE FROM notes WHERE id = ?', [key]);
    if (verb === 'push') await table.sync(0);
    await emulator.advance(10);
  }
}

function contentsOf({ nodes }) {
  const all = nodes.map(async (node, at) => [
    await contentOf(node),
    await node.table.select('SELECT * FROM notes'),
    await node.table.textsOf(nodes[(at + 1) % 3]).catch(() => 'no copy'),
  ]);
  return Promise.all(all);
}

/** What each device holds now, and after `more` and a sync of every pair; and the conflicts met. */
async function future(world, more) {
  const [now, known] = [await contentsOf(world), world.eventsOf('conflict').length];
  const healing = [0, 1, 2, 0].flatMap((at) => [
    ['sync', at, 0, 2],
    ['push', at],
  ]);
  await play(world, [...more, ...healing], 'after');
  await world.emulator.settled();
  const conflicts = world
    .eventsOf('conflict')
    .slice(known)
    .map(({ key, winner, loser }) => `${key} ${winner.value} ${loser.value}`);
  return { now, end: await contentsOf(world), conflicts };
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
      // The same emulator, a new one that draws the same ids, or one that draws others.
      fc.constantFrom(undefined, 1, 2),
      async (before, after, behaviour, kvStoreType, seed) => {
        const first = await startEmulator({ simulate: true, behaviour, seed: 1 });
        for (const name of NAMES) await first.emulator.addDevice({ name });
        await open(first, kvStoreType, false);
        await play(first, before, 'before');
        const text = await exported(first.emulator);
        const expected = await future(first, after);

        const second = seed ? await startEmulator({ simulate: true, behaviour, seed }) : first;
        await second.emulator.advance(60_000);
        await importedInto(second.emulator, text, { replace: true });
        expect(await exported(second.emulator)).toBe(text);
        await open(second, kvStoreType, true);
        expect(await future(second, after)).toEqual(expected);
        await Promise.all([first.emulator.close(), second.emulator.close()]);
      },
    );
    // An import makes a new writer, which changes the order of the records in a page.
    const crossed = [
      [
        ['put', 0, 0],
        ['put', 1, 2],
      ],
      [
        ['put', 0, 2],
        ['put', 1, 0],
      ],
      'documented',
      SINGLE_VERSION,
      undefined,
    ];
    await fc.assert(property, {
      ...RUNS,
      examples: [
        crossed,
        crossed
          .with(0, [
            ['batch', 1, 0],
            ['put', 0, 0],
          ])
          .with(1, [['put', 0, 1]]),
      ],
    });
  },
);
