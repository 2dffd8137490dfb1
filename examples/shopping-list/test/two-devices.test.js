import { createEmulator } from 'arkdata-emulator';
import { expect, onTestFinished, test } from 'vitest';

async function openList(device) {
  const model = new URL('../entry/src/main/ets/model/ShoppingList.ets', import.meta.url);
  const { ShoppingList } = await device.load(model);
  return ShoppingList.open(device.context);
}

test('what the phone bought while offline leaves the list on the tablet', async () => {
  const emulator = await createEmulator();
  onTestFinished(() => emulator.close());
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const onPhone = await openList(phone);
  const onTablet = await openList(tablet);

  await onTablet.add('bread');
  await emulator.settled();

  await phone.goOffline();
  await onPhone.markBought('bread');
  await emulator.settled();
  expect(await onTablet.wanted()).toHaveLength(1);

  await phone.goOnline();
  await emulator.settled();
  expect(await onTablet.wanted()).toEqual([]);
});
