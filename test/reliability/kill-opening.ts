import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const opener = fileURLToPath(new URL('opener.js', import.meta.url));

/** Runs `opener.js`, and resolves to whether it had opened the store when it was killed. */
export async function killOpening(job) {
  const { error, stdout, stderr } = await new Promise((resolve) =>
    execFile(process.execPath, [opener, JSON.stringify(job)], (error, stdout, stderr) =>
      resolve({ error, stdout, stderr }),
    ),
  );
  expect([stderr, error !== null]).toEqual(['', true]);
  return stdout === 'opened';
}
