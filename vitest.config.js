import { defineConfig } from 'vitest/config';

const shared = {
  exclude: ['test/fixtures/**'],
  // A guard against hangs, not a measure of speed.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

/** What goes between devices is tested over WebSockets, and once more in memory on simulated time. */
const BETWEEN_DEVICES = [
  'test/data/kv/sync/*.test.ts',
  'test/data/objects/{sessions,saving}.test.ts',
  'test/data/relational/tables/*.test.ts',
  'test/system/ability/{calls,continuation}.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: ['test/support/build-first.ts'],
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: { ...shared, env: { MODE: mode }, name: 'real', include: ['test/**/*.test.{ts,js}'] },
      },
      { test: { ...shared, name: 'simulated', include: BETWEEN_DEVICES, env: { SIMULATE: '1' } } },
    ],
  },
}));
