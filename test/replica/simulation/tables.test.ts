import { expect, test } from 'vitest';
import { TABLE_MISHAPS, TableHistory } from './table-history.js';

// SEEDS=7 runs that seed alone, and SEEDS=1-5000 that range.
const range = process.env.SEEDS ?? (process.env.MODE === 'long' ? '1-5000' : '1-70');
const [first, last = first] = range.split('-').map(Number);
const PER_TEST = 70;

const groups = Array.from({ length: Math.ceil((last - first + 1) / PER_TEST) }, (_, index) => {
  const from = first + index * PER_TEST;
  return { from, to: Math.min(from + PER_TEST - 1, last) };
});

test.each(groups)(
  'seeds $from to $to keep every copy of a table right',
  async ({ from, to }) => {
    const happened = new Set();
    for (let seed = from; seed <= to; seed++) {
      const history = new TableHistory(seed);
      await history.run().catch((cause) => {
        const after = [...history.happened].join(', ') || 'no mishap';
        throw new Error(`Seed ${seed}, after ${after}: ${cause.message.slice(0, 300)}`, { cause });
      });
      for (const name of history.happened) happened.add(name);
    }
    if (to - from + 1 === PER_TEST)
      expect([...happened].sort()).toEqual(Object.keys(TABLE_MISHAPS).sort());
  },
  // On a busy machine, at a low priority.
  600_000,
);
