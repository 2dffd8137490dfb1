import { expect, test } from 'vitest';
import { ObjectHistory } from './object-history.js';
import { seedGroups, SmallWorld } from './small-world.js';

test.each(seedGroups(200, 100_000))(
  'data objects agree with the model for the seeds $from to $to',
  async ({ from, to }) => {
    let conflicts = 0;
    for (let seed = from; seed <= to; seed++) {
      const behaviour = seed % 3 === 0 ? 'device' : 'documented';
      // Assets need the disk, which takes far longer than the rest.
      const assets = seed % 7 === 1;
      const options = { behaviour, assets, saves: seed % 2 === 0, large: seed % 500 === 100 };
      await SmallWorld.run(seed, behaviour, async (world) => {
        await new ObjectHistory(world, options).run();
        conflicts += world.events.filter(({ type }) => type === 'conflict').length;
      });
    }
    // Otherwise the histories were too tame to prove anything.
    if (to - from >= 100) expect(conflicts).toBeGreaterThan(to - from);
  },
  1_800_000,
);
