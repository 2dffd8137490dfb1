import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createEmulator } from 'arkdata-emulator';

const project = fileURLToPath(new URL('..', import.meta.url));

test('notes reach the tablet, also one written while it was away', async (t) => {
  // 'device' syncs no more than current devices do.
  const emulator = await createEmulator({ project, behaviour: 'device' });
  t.after(() => emulator.close());
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await phone.launch();
  await tablet.launch();

  await phone.screen.type({ placeholder: 'New note' }, 'Buy milk');
  await phone.screen.tap('Add');
  await tablet.screen.waitFor('Buy milk');

  await tablet.goOffline();
  await phone.screen.type({ placeholder: 'New note' }, 'Call home');
  await phone.screen.tap('Add');
  assert.equal(tablet.screen.find('Call home'), undefined);

  await tablet.goOnline();
  await tablet.screen.waitFor('Call home');
});
