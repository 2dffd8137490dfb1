import arkdata from 'arkdata-emulator/vite';
import { defineConfig } from 'vitest/config';

// The first launch compiles the pages, which can take a busy machine over the default 5 seconds.
export default defineConfig({ plugins: [arkdata()], test: { testTimeout: 60_000 } });
