import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createEmulator } from 'arkdata-emulator';

const project = fileURLToPath(new URL('..', import.meta.url));

for (const behaviour of ['documented', 'device']) {
  test(`a draft moves to the tablet and back (${behaviour})`, async (t) => {
    const emulator = await createEmulator({ project, behaviour, hints: 'throw' });
    t.after(() => emulator.close());
    const phone = await emulator.addDevice({ name: 'phone' });
    const tablet = await emulator.addDevice({ name: 'tablet' });
    await phone.launch();
    await phone.screen.type({ id: 'subject' }, 'Lunch');
    await phone.screen.type({ id: 'body' }, 'Dear Ada');

    await tablet.goOffline();
    await assert.rejects(phone.continueTo(tablet), /"tablet" is offline/);
    await tablet.goOnline();

    await phone.continueTo(tablet);
    assert.deepEqual(tablet.screen.texts(), ['Draft', 'Lunch', 'Dear Ada']);
    assert.deepEqual(phone.screen.texts(), []);

    await tablet.screen.type({ id: 'body' }, 'Dear Ada, at noon?');
    await tablet.continueTo(phone);
    assert.deepEqual(phone.screen.texts(), ['Draft', 'Lunch', 'Dear Ada, at noon?']);
  });
}
