import { freshDevice, getContext } from 'arkdata-emulator';
import { beforeEach, expect, test } from 'vitest';
import { ShoppingList } from '../entry/src/main/ets/model/ShoppingList.ets';

beforeEach(() => freshDevice());

test('keeps what was added', async () => {
  const list = await ShoppingList.open(getContext());
  await list.add('rice', 2);
  expect(await list.wanted()).toEqual([{ name: 'rice', quantity: 2, status: 'wanted' }]);
});

test('refuses to mark what is not on the list', async () => {
  const list = await ShoppingList.open(getContext());
  await expect(list.markBought('rice')).rejects.toThrow('rice is not on the list');
});
