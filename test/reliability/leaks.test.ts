import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';

const isLong = process.env.MODE === 'long';

test.for([
  [isLong ? 1000 : 30, 'real'],
  [isLong ? 10_000 : 100, 'simulate'],
])(
  '%i emulators (%s) leave no socket, descriptor, folder or memory behind',
  { timeout: 1_800_000 },
  async ([count, mode]) => {
    const script = fileURLToPath(new URL('churn.js', import.meta.url));
    const temporary = tempDir();
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ['--expose-gc', script, count, tempDir(), mode],
      {
        env: { ...process.env, TMPDIR: temporary, TEMP: temporary },
      },
    );
    const { before, after } = JSON.parse(stdout);
    expect(stderr).toBe('');
    expect(readdirSync(temporary)).toEqual([]);
    expect(after.descriptors).toBeLessThanOrEqual(before.descriptors);
    expect(after.listeners).toBe(before.listeners);
    // The engine may keep the last one or two alive.
    expect(after.emulators).toBeLessThanOrEqual(2);
    // Compiled code accounts for this much, whatever the count.
    expect(after.heap - before.heap).toBeLessThan(5e6);
  },
);
