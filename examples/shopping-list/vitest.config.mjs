import arkdata from 'arkdata-emulator/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [arkdata()] });
