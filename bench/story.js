import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';

const project = fileURLToPath(new URL('story-app', import.meta.url));

/** Two devices with pages, a KV store and a relational cache: three entries, an outage, a restart. */
export async function story(createEmulator, options) {
  const emulator = await createEmulator({ project, hints: 'silent', ...options });
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const add = async ({ screen }, title) => {
    await screen.type({ placeholder: 'Entry' }, title);
    await screen.tap('Add');
  };
  await phone.launch();
  await tablet.launch();
  await add(phone, 'Bread');
  await tablet.goOffline();
  await add(phone, 'Milk');
  await add(tablet, 'Tea');
  await tablet.goOnline();
  await emulator.settled();
  await tablet.restart();
  await tablet.launch();
  for (const { screen } of [phone, tablet]) {
    assert.deepEqual(screen.texts(), ['Add', 'Bread', 'Milk', 'Tea']);
  }
  await emulator.close();
}
