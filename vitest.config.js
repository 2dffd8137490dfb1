import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,js}'],
    exclude: ['test/fixtures/**'],
    globalSetup: ['test/support/build-first.ts'],
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: '100%',
    // A guard against hangs, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
