import { expect, test } from 'vitest';
import { ON_A_DEVICE } from '../../src/device/behaviour.js';
import { CATALOGUE } from '../../src/device/hints/catalogue.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { startEmulator } from '../support/emulator.js';
import { ROOT, startNode } from '../support/project.js';

async function strictHints() {
  const { emulator } = await startEmulator({ hints: 'throw' });
  const { hints } = EmulatedDevice.unwrap(await emulator.addDevice({ name: 'phone' }));
  const printed = [];
  hints.print = (line, message) => printed.push(message);
  return { emulator, hints, printed };
}

test('no id stands twice in the catalogue', () => {
  const ids = Object.values(CATALOGUE).flatMap(Object.values).flatMap(Object.keys);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});

test('the reference page is that of the catalogue', async () => {
  const ended = await startNode(ROOT, ['scripts/write-hints-page.js', '--check']).exited;
  expect(ended).toMatchObject({ status: 0, stderr: '' });
});

test('under throw, relying on any row of behaviour fails settled()', async () => {
  const { emulator, hints } = await strictHints();
  for (const row of Object.keys(ON_A_DEVICE)) {
    hints.reliesOn(row, 'It did.');
    await expect(emulator.settled()).rejects.toMatchObject({ id: `behaviour-${row}` });
  }
});

test('only a warning fails anything, and a routine hint is not printed', async () => {
  const { emulator, hints, printed } = await strictHints();
  hints.report('key-not-found', 'routine');
  hints.report('stale-screen', 'advice');
  hints.report('sync-timeout', 'failure');
  hints.explain('wrong-app-id', 'with an error');
  await emulator.settled();
  expect(printed).toEqual(['advice', 'failure', 'with an error']);
  expect(() => hints.reportInCall('wrong-app-id', 'warning')).toThrow('warning');
});
