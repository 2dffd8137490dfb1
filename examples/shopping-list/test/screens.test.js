import { fileURLToPath } from 'node:url';
import { createEmulator } from 'arkdata-emulator';
import { expect, onTestFinished, test } from 'vitest';

const project = fileURLToPath(new URL('..', import.meta.url));

async function add({ screen }, name) {
  await screen.type({ placeholder: 'New item' }, name);
  await screen.tap('Add');
}

test.each(['documented', 'device'])(
  'the phone and the tablet show one list, across an offline spell and a conflict (%s)',
  async (behaviour) => {
    const emulator = await createEmulator({ project, behaviour });
    onTestFinished(() => emulator.close());
    const conflicts = [];
    emulator.events$.subscribe((event) => event.type === 'conflict' && conflicts.push(event.key));
    const phone = await emulator.addDevice({ name: 'phone' });
    const tablet = await emulator.addDevice({ name: 'tablet', type: 'tablet' });
    await phone.launch();
    await tablet.launch();

    await add(phone, 'Milk');
    expect(tablet.screen.texts()).toEqual(['Shopping list', '1 to buy', 'Add', 'Milk']);

    await tablet.goOffline();
    await add(phone, 'Bread');
    await tablet.screen.tap({ id: 'bought Milk' });
    await add(phone, 'Milk');
    expect(tablet.screen.texts()).toEqual(['Shopping list', 'Nothing to buy', 'Add', 'Milk']);

    // One bought the milk and the other wants more. The phone's change was the later one, so it wins.
    await tablet.goOnline();
    await emulator.settled();
    expect(conflicts).toContain('status:Milk');
    for (const { screen } of [phone, tablet]) {
      expect(screen.texts()).toEqual(['Shopping list', '2 to buy', 'Add', 'Bread', 'Milk', '× 2']);
    }
  },
);

test('a tick on one device keeps the quantity that the other has added', async () => {
  const emulator = await createEmulator({ project, simulate: true });
  onTestFinished(() => emulator.close());
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await phone.launch();
  await tablet.launch();
  await add(phone, 'Milk');

  await tablet.goOffline();
  await add(phone, 'Milk');
  await tablet.screen.tap({ type: 'Checkbox', beside: 'Milk' });
  await tablet.goOnline();
  await emulator.settled();
  for (const { screen } of [phone, tablet]) {
    expect(screen.texts()).toEqual(['Shopping list', 'Nothing to buy', 'Add', 'Milk', '× 2']);
  }
});
