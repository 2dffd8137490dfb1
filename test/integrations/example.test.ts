import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { arkdata, ROOT, startNode, VITEST } from '../support/project.js';
import { tempDir } from '../support/temp.js';

const EXAMPLE = join(ROOT, 'examples', 'shopping-list');

test('the shopping list runs, and finds its data again', async () => {
  const dataDir = tempDir();
  const { emulator } = await startEmulator({ project: EXAMPLE, dataDir });
  const phone = await emulator.addDevice({ name: 'phone' });
  await phone.launch();
  await phone.screen.type({ type: 'TextInput' }, 'milk');
  await phone.screen.submit({ type: 'TextInput' });
  await emulator.close();
  expect(await arkdata(EXAMPLE, 'run', '--device', 'phone', '--data-dir', dataDir)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/To buy: 1 milk\n.*Closed\n$/),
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
  expect(stdout, stderr).toMatch(/Tests +6 passed \(6\)/);
  expect(status).toBe(0);
});
