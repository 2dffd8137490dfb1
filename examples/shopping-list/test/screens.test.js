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

    // Both changed the milk. The phone's change was the later one, so it wins on both.
    await tablet.goOnline();
    await emulator.settled();
    expect(conflicts).toContain('item:Milk');
    for (const { screen } of [phone, tablet]) {
      expect(screen.texts()).toEqual(['Shopping list', '2 to buy', 'Add', 'Bread', 'Milk', '× 2']);
    }
  },
);
