import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { imported } from './support.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

it.runIf(existsSync('/dev/full'))('says so when a dump cannot be written', async () => {
  const args = [CLI, 'dump', '--data-dir', await imported([{ name: 'phone' }])];
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect(status).toBe(1);
  expect(String(stderr)).toMatch(/^arkdata: The output is incomplete: ENOSPC/);
});
