import { MemoryLevel } from 'memory-level';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createEmulator } from '../../../src/index.js';
import { Scenario } from './scenario.js';

// Two records to a page, so that transfers take several and can be cut in between.
vi.mock('../../../src/storage/table/table.js', async (original) => ({
  ...(await original()),
  CHUNK_BYTES: 40,
}));

// `npm run test:long` runs 10,000. SEED=n runs that seed alone.
const SEEDS = process.env.MODE === 'long' ? 10_000 : 100;
const PER_TEST = 50;
const only = process.env.SEED && Number(process.env.SEED);

const groups = Array.from({ length: SEEDS / PER_TEST }, (_, group) =>
  Array.from({ length: PER_TEST }, (_, index) => group * PER_TEST + index + 1),
);

async function offlineDevices(behaviour) {
  const emulator = await createEmulator({
    behaviour,
    hints: 'silent',
    storage: () => new MemoryLevel(),
  });
  onTestFinished(() => emulator.close());
  for (let index = 0; index < 8; index++)
    await (await emulator.addDevice({ name: `d${index}` })).goOffline();
  return emulator;
}

test.each(
  (only ? [[only]] : groups).map((seeds) => ({ seeds, first: seeds[0], last: seeds.at(-1) })),
)('seeds $first to $last agree with the model', async ({ seeds }) => {
  const emulators = {
    documented: await offlineDevices('documented'),
    device: await offlineDevices('device'),
  };
  let conflicts = 0;
  for (const seed of seeds) {
    const behaviour = seed % 5 === 0 ? 'device' : 'documented';
    const scenario = new Scenario(emulators[behaviour], seed);
    await scenario.run(behaviour).catch((cause) => {
      throw new Error(`Seed ${seed}: ${cause.message.slice(0, 300)}`, { cause });
    });
    conflicts += scenario.conflicts.length;
  }
  // Otherwise the runs were too tame to prove anything.
  expect(conflicts).toBeGreaterThanOrEqual(only ? 0 : seeds.length);
});
