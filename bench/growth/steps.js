// One step of the growth benchmark, in a process of its own so that its memory can be read:
// node --expose-gc steps.js STEP DIR [SIZE]. Prints its figures as JSON.
import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { distributedKVStore as kv } from '../../dist/index.js';
import { batchOf, openOn, pull, startEmulator } from '../contenders/arkdata.js';
import { keyOf, median, milliseconds, pairsOf, scatteredKeys, valueOf } from '../support.js';

const [step, dir, sizeText] = process.argv.slice(2);
const size = Number(sizeText);
const emulator = await startEmulator(dir);
const MB = 1e6;

function liveMemory() {
  // Twice, because buffers are counted as freed only by the collection after theirs.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / MB;
}

async function medianOf(count, work) {
  const times = [];
  for (let index = 0; index < count; index++) times.push(await milliseconds(() => work(index)));
  return median(times);
}

async function fill(store, count, toValue = (value) => value) {
  for (let first = 0; first < count; first += 1000) {
    await store.putBatch(
      batchOf(pairsOf(1000, first).map(([key, value], at) => [key, toValue(value, first + at)])),
    );
  }
}

function countRecords() {
  const count = { records: 0 };
  emulator.events$.subscribe(
    (event) => (count.records += event.type === 'sync' ? event.records : 0),
  );
  return count;
}

const STEPS = {
  async fill() {
    await fill((await openOn(emulator, 'a')).store, size);
    return {};
  },

  async catchUp() {
    const [a, b] = [await openOn(emulator, 'a'), await openOn(emulator, 'b')];
    const seconds = (await milliseconds(() => pull(b.store, a.device))) / 1000;
    assert.equal(await b.store.get(keyOf(size - 1)), valueOf(size - 1));
    return {
      'Catch-up (s)': seconds,
      'Peak resident memory of both devices (MB)': (process.resourceUsage().maxRSS * 1024) / MB,
    };
  },

  async walk() {
    const before = liveMemory();
    const start = performance.now();
    const { store } = await openOn(emulator, 'a');
    const time = performance.now() - start;
    const opened = liveMemory();
    const results = await store.getResultSet('key_');
    let rows = 0;
    while (results.moveToNext()) rows += results.getEntry().value.value.length / 100;
    assert.equal(rows, size);
    const walked = liveMemory();
    await store.closeResultSet(results);
    return {
      'Starting the device and opening the store (ms)': time,
      'Memory to open the store (MB)': opened - before,
      'Memory to walk a result set (MB)': walked - opened,
    };
  },

  async costs() {
    const [a, b] = [await openOn(emulator, 'a'), await openOn(emulator, 'b')];
    const keys = scatteredKeys(50_000, size);
    const get = await medianOf(keys.length, (index) => a.store.get(keys[index]));
    const put = await medianOf(20_000, (index) => a.store.put(keys[index], valueOf(index)));
    await pull(b.store, a.device);
    const syncs = [];
    for (let round = 0; round < 300; round++) {
      for (const key of keys.slice(20_000 + round * 10).slice(0, 10))
        await a.store.put(key, valueOf(round));
      syncs.push(await milliseconds(() => pull(b.store, a.device)));
    }
    return {
      '`get` (µs)': get * 1000,
      '`put` over a key (µs)': put * 1000,
      'Syncing 10 changes (µs)': median(syncs) * 1000,
    };
  },

  async query() {
    const schema = new kv.Schema();
    const field = Object.assign(new kv.FieldNode('n'), {
      type: kv.ValueType.INTEGER,
      default: '0',
    });
    schema.root.appendChild(field);
    schema.indexes = ['$.n'];
    const { store } = await openOn(emulator, 'indexed', { schema });
    await fill(store, size, (text, n) => JSON.stringify({ n, text }));
    const time = await medianOf(2000, async (index) => {
      const found = await store.getEntries(new kv.Query().equalTo('$.n', (index * 7919) % size));
      assert.equal(found.length, 1);
    });
    return { 'Equality on an indexed field (µs)': time * 1000 };
  },

  async overwrite() {
    const [a, b] = [await openOn(emulator, 'a'), await openOn(emulator, 'b')];
    for (let index = 0; index < size; index++) await a.store.put('key', valueOf(index));
    const sent = countRecords();
    await pull(b.store, a.device);
    await emulator.close();
    const folder = join(dir, 'devices/a/kv/com.example.app/bench/data-1');
    const kilobytes = () =>
      readdirSync(folder).reduce(
        (sum, name) => sum + (name.startsWith('LOG') ? 0 : statSync(join(folder, name)).size),
        0,
      ) / 1000;
    const left = kilobytes();
    const db = new ClassicLevel(folder);
    await db.compactRange('\0', '\x7f');
    await db.close();
    return {
      'Records sent': sent.records,
      'On disk at close (kB)': left,
      'On disk after compaction (kB)': kilobytes(),
    };
  },

  async crowd() {
    const nodes = [];
    for (let index = 0; index < size; index++)
      nodes.push(await openOn(emulator, `d${index}`, { autoSync: true }));
    await emulator.settled();
    const sent = countRecords();
    const frames = () => nodes.reduce((sum, { device }) => sum + device.traffic.frames, 0);
    const measure = async (title, act) => {
      const before = { frames: frames(), records: sent.records };
      const time = await milliseconds(() => act().then(() => emulator.settled()));
      return {
        [`${title}: ms`]: time,
        [`${title}: frames`]: frames() - before.frames,
        [`${title}: records`]: sent.records - before.records,
      };
    };
    const one = await measure('One write', () => nodes[0].store.put('key', 'value'));
    for (const [index, { device, store }] of nodes.entries()) {
      await device.goOffline();
      await store.putBatch(batchOf(pairsOf(100, index * 100)));
    }
    const all = await measure('All meet with 100 writes each', () =>
      Promise.all(nodes.map(({ device }) => device.goOnline())),
    );
    for (const { store } of nodes)
      assert.equal((await store.getEntries('key')).length, size * 100 + 1);
    return { ...one, ...all };
  },
};

const figures = await STEPS[step]();
await emulator.close();
console.log(JSON.stringify(figures));
