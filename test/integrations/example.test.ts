import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arkdata, ROOT, startNode, VITEST } from '../support/project.js';
import { tempDir } from '../support/temp.js';

const EXAMPLE = join(ROOT, 'examples', 'shopping-list');

test('the shopping list runs, and finds its data again', async () => {
  const args = ['run', 'entry/src/main/ets/entryability/EntryAbility.ets', '--data-dir', tempDir()];
  expect((await arkdata(EXAMPLE, ...args)).stdout).toContain('To buy: 1 milk');
  expect(await arkdata(EXAMPLE, ...args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/To buy: 2 milk\n.*Closed\n$/),
  });
});

test('its Hypium suite passes', async () => {
  expect(await arkdata(EXAMPLE, 'test', 'entry/src/ohosTest')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 passed, 0 failed'),
  });
});

test('its Vitest tests pass', async () => {
  const { status, stdout, stderr } = await startNode(EXAMPLE, [VITEST, 'run', '--no-cache']).exited;
  expect(stdout, stderr).toMatch(/Tests +3 passed \(3\)/);
  expect(status).toBe(0);
});
