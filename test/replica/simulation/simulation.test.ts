import { expect, test, vi } from 'vitest';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { createEmulator } from '../../../src/index.js';
import { MISHAPS } from './mishaps.js';
import { Scenario } from './scenario.js';

// Two records to a page, so that transfers take several and can be cut in between.
vi.mock('../../../src/replica/storage/table/table.js', async (original) => ({
  ...(await original()),
  CHUNK_BYTES: 60,
}));

vi.mock('../../../src/replica/records/digest.js', async (original) => ({
  ...(await original()),
  WRITES_PER_LIST: 2,
}));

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
  groups.push(...[7247, 8618, 9695, 37_865, 99_136].map((seed) => ({ from: seed, to: seed })));

/** Six devices that have no links but those which the scenario makes. */
async function startDevices(seed) {
  const behaviour = seed % 5 === 0 ? 'device' : 'documented';
  const emulator = await createEmulator({ simulate: true, seed, behaviour, hints: 'silent' });
  for (let index = 0; index < 6; index++) {
    await (await emulator.addDevice({ name: `d${index}` })).goOffline();
  }
  return emulator;
}

test.each(groups)(
  'seeds $from to $to agree with the model',
  async ({ from, to }) => {
    const happened = new Set();
    let conflicts = 0;
    for (let seed = from; seed <= to; seed++) {
      const emulator = await startDevices(seed);
      const scenario = new Scenario(emulator.devices.map(EmulatedDevice.unwrap), seed);
      await scenario.run().catch((cause) => {
        const after = [...scenario.happened].join(', ') || 'no mishap';
        throw new Error(`Seed ${seed}, after ${after}: ${cause.message.slice(0, 300)}`, { cause });
      });
      conflicts += scenario.model.conflicts;
      for (const name of scenario.happened) happened.add(name);
      await emulator.close();
    }
    if (to - from + 1 < PER_TEST) return;
    // Otherwise the histories were too tame to prove anything.
    expect(conflicts).toBeGreaterThan(PER_TEST);
    expect([...happened].sort()).toEqual([...Object.keys(MISHAPS), 'repair'].sort());
  },
  // On a busy machine, at a low priority.
  1_800_000,
);
