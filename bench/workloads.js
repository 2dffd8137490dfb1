// Each workload returns operations per second, or with `isTime` milliseconds, and checks that the
// work was done. The ratio is to the contender named in `against`, or to a `yardstick` it returns.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chunked, median, milliseconds, pairsOf, scatteredKeys } from './support.js';

const perSecond = async (count, work) => (count * 1000) / (await milliseconds(work));

/** `measure` gets an empty store and this contender's share of `count` pairs. */
const onStore = (count, measure) => async (contender, dir) => {
  if (!contender.open) return undefined;
  const store = await contender.open(dir);
  const pairs = pairsOf(count * (contender.share ?? 1));
  const figure = await measure(store, pairs);
  const [lastKey, lastValue] = pairs.at(-1);
  assert.equal(await store.get(lastKey), lastValue);
  await store.close();
  return figure;
};

/** `measure` gets an empty SQL table, whose `walk` reads every cell and counts the values' bytes. */
const onTable = (measure) => async (contender, dir) => {
  const table = await contender.openTable?.(dir);
  if (!table) return undefined;
  const figure = await measure(table);
  await table.close();
  return figure;
};

/** From the start of a script in startup/, if there is one of that name, until it prints `ready`. */
async function timeToReady(name, dir, bench = import.meta.url) {
  const script = fileURLToPath(new URL(`startup/${name}.js`, bench));
  if (!existsSync(script)) return undefined;
  const start = performance.now();
  const child = spawn(process.execPath, [script, dir], { stdio: ['ignore', 'pipe', 'inherit'] });
  let time;
  createInterface(child.stdout).on('line', (line) => {
    if (line === 'ready') time ??= performance.now() - start;
  });
  assert.deepEqual(await once(child, 'close'), [0, null]);
  assert.ok(time);
  return time;
}

function putInBatches(store, pairs) {
  const batches = chunked(pairs, 128).map(store.batchOf);
  return perSecond(pairs.length, async () => {
    for (const batch of batches) await store.putBatch(batch);
  });
}

const WORKLOADS = [
  {
    name: '`put`, each awaited',
    against: 'libsql',
    run: onStore(20_000, (store, pairs) =>
      perSecond(pairs.length, async () => {
        for (const [key, value] of pairs) await store.put(key, value);
      }),
    ),
  },
  {
    name: '10,000 `put` calls in flight',
    against: 'classic-level',
    run: onStore(50_000, (store, pairs) =>
      perSecond(pairs.length, async () => {
        for (const wave of chunked(pairs, 10_000))
          await Promise.all(wave.map(([key, value]) => store.put(key, value)));
      }),
    ),
  },
  {
    name: '`putBatch` of 128',
    against: 'classic-level',
    run: onStore(100_000, putInBatches),
  },
  {
    name: '`get`, each awaited',
    against: 'libsql',
    run: onStore(50_000, async (store, pairs) => {
      await putInBatches(store, pairs);
      const keys = scatteredKeys(pairs.length, pairs.length);
      return perSecond(keys.length, async () => {
        for (const key of keys) await store.get(key);
      });
    }),
  },
  {
    name: '`getEntries` over a prefix',
    against: 'classic-level',
    run: onStore(100_000, async (store, pairs) => {
      await putInBatches(store, pairs);
      return perSecond(3 * pairs.length, async () => {
        for (let pass = 0; pass < 3; pass++)
          assert.equal((await store.scan('key_')).length, pairs.length);
      });
    }),
  },
  {
    name: '`getEntries` after 50,000 deletions',
    against: 'the same keys live',
    isTime: true,
    async run(contender, dir) {
      if (contender.name !== 'arkdata') return undefined;
      const store = await contender.open(dir);
      const pairs = pairsOf(50_000);
      const timeOfScan = async (count) => {
        const scan = async () => assert.equal((await store.scan('key_')).length, count);
        return median([
          await milliseconds(scan),
          await milliseconds(scan),
          await milliseconds(scan),
        ]);
      };
      await putInBatches(store, pairs);
      const yardstick = await timeOfScan(pairs.length);
      for (const batch of chunked(pairs, 128)) await store.deleteBatch(batch.map(([key]) => key));
      const figure = await timeOfScan(0);
      await store.close();
      return { figure, yardstick };
    },
  },
  {
    name: 'Catching up on 100,000 keys',
    against: 'pouchdb',
    async run(contender, dir) {
      const count = 100_000 * (contender.share ?? 1);
      const pair = await contender.openFilledAndEmpty?.(dir, pairsOf(count));
      if (!pair) return undefined;
      const figure = await perSecond(count, pair.catchUp);
      assert.equal(await pair.count(), count);
      await pair.close();
      return figure;
    },
  },
  {
    name: "`put` to the peer's `dataChange`",
    against: 'libsql',
    isTime: true,
    async run(contender, dir) {
      let arrived;
      const pair = await contender.openLinked?.(dir, () => arrived(performance.now()));
      if (!pair) return undefined;
      const times = [];
      for (const [key, value] of pairsOf(2000 * (contender.share ?? 1))) {
        const arrival = new Promise((resolve) => (arrived = resolve));
        const start = performance.now();
        await pair.put(key, value);
        times.push((await arrival) - start);
      }
      await pair.close();
      return median(times);
    },
  },
  {
    name: 'Start to first synced write',
    against: 'classic-level',
    isTime: true,
    run: ({ name, bench }, dir) => timeToReady(name, dir, bench),
  },
  {
    // The round that warms up fills the cache of compiled code.
    name: 'Start to the first page of the example',
    against: 'classic-level',
    isTime: true,
    run: ({ name, bench }, dir) => timeToReady(name === 'arkdata' ? 'launch' : name, dir, bench),
  },
  {
    name: 'A whole two-device test',
    against: 'classic-level',
    isTime: true,
    async run({ twoDeviceTest }) {
      if (!twoDeviceTest) return undefined;
      const times = [];
      for (let test = 0; test < 40; test++) times.push(await milliseconds(twoDeviceTest));
      return median(times);
    },
  },
  {
    name: 'A two-device story with pages, simulated',
    against: 'on sockets and disk',
    isTime: true,
    async run({ tellStory }) {
      if (!tellStory) return undefined;
      const timeOf = async (count, options) =>
        (await milliseconds(async () => {
          for (let told = 0; told < count; told++) await tellStory(options);
        })) / count;
      // Means of many, so that the collections which a simulation puts off are counted too.
      return { figure: await timeOf(60, { simulate: true }), yardstick: await timeOf(10, {}) };
    },
  },
  {
    name: 'Steps of `explore` in one job',
    async run({ search }, out) {
      if (!search) return undefined;
      const project = fileURLToPath(new URL('../examples/shopping-list', import.meta.url));
      let totals;
      const time = await milliseconds(async () => {
        ({ totals } = await search({ project, out, runs: 300, jobs: 1 }));
      });
      assert(totals.writes > 0);
      return (totals.steps * 1000) / time;
    },
  },
  {
    name: 'Relational `insert`, each awaited',
    against: 'libsql',
    isTime: true,
    run: onTable(async (table) => {
      const rows = pairsOf(5000);
      const time = await milliseconds(async () => {
        for (const [key, value] of rows) await table.insert(key, value);
      });
      assert.equal(await table.walk(), rows.length * 100);
      return time / rows.length;
    }),
  },
  {
    name: 'Walking 10,000 relational rows',
    against: 'libsql',
    isTime: true,
    run: onTable(async (table) => {
      for (const [key, value] of pairsOf(10_000)) await table.insert(key, value);
      const times = [];
      for (let pass = 0; pass < 5; pass++)
        times.push(await milliseconds(async () => assert.equal(await table.walk(), 1_000_000)));
      return median(times);
    }),
  },
];

/** Those whose name has one of the parts of `only`, which commas separate. Exits if there are none. */
export function workloadsNamed(only) {
  const workloads = WORKLOADS.filter(({ name }) =>
    only.split(',').some((part) => name.includes(part)),
  );
  if (workloads.length === 0) {
    console.error(
      `No row has "${only}" in its name:\n${WORKLOADS.map(({ name }) => name).join('\n')}`,
    );
    process.exit(2);
  }

  return workloads;
}
