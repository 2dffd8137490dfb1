import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { createEmulator } from '../../../src/index.js';
import { MISHAPS } from './mishaps.js';
import { Scenario } from './scenario.js';

// Two records to a page, so that transfers take several and can be cut in between.
vi.mock('../../../src/replica/storage/table/table.js', async (original) => ({
  ...(await original()),
  CHUNK_BYTES: 60,
}));

vi.mock('../../../src/base/time.js', async (original) =>
  (await import('./virtual-time.js')).virtualised(await original()),
);

// SEEDS=7 runs that seed alone, and SEEDS=1-5000 that range.
const range = process.env.SEEDS ?? (process.env.MODE === 'long' ? '1-100000' : '1-500');
const [first, last = first] = range.split('-').map(Number);
const PER_TEST = 500;

const groups = Array.from({ length: Math.ceil((last - first + 1) / PER_TEST) }, (_, index) => {
  const from = first + index * PER_TEST;
  return { from, to: Math.min(from + PER_TEST - 1, last) };
});

// Rare histories, which the short run would miss.
if (!process.env.SEEDS)
  groups.push(...[7247, 8618, 99_136].map((seed) => ({ from: seed, to: seed })));

const emulators = [];
const devices = { documented: [], device: [] };

beforeAll(async () => {
  for (const [behaviour, list] of Object.entries(devices)) {
    const emulator = await createEmulator({ behaviour, hints: 'silent' });
    emulators.push(emulator);
    for (let index = 0; index < 6; index++) {
      const handle = await emulator.addDevice({ name: `d${index}` });
      await handle.goOffline();
      list.push(EmulatedDevice.unwrap(handle));
    }
  }
});

afterAll(() => Promise.all(emulators.map((emulator) => emulator.close())));

test.each(groups)(
  'seeds $from to $to agree with the model',
  async ({ from, to }) => {
    const happened = new Set();
    let conflicts = 0;
    for (let seed = from; seed <= to; seed++) {
      const scenario = new Scenario(seed % 5 === 0 ? devices.device : devices.documented, seed);
      await scenario.run().catch((cause) => {
        const after = [...scenario.happened].join(', ') || 'no mishap';
        throw new Error(`Seed ${seed}, after ${after}: ${cause.message.slice(0, 300)}`, { cause });
      });
      conflicts += scenario.model.conflicts;
      for (const name of scenario.happened) happened.add(name);
      // A history never yields to the event loop, which the test runner needs.
      if (seed % 50 === 0) await new Promise(setImmediate);
    }
    if (to - from + 1 < PER_TEST) return;
    // Otherwise the histories were too tame to prove anything.
    expect(conflicts).toBeGreaterThan(PER_TEST);
    expect([...happened].sort()).toEqual([...Object.keys(MISHAPS), 'repair'].sort());
  },
  // On a busy machine, at a low priority.
  1_800_000,
);
