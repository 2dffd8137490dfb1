import { common } from '@kit.AbilityKit';
import { beforeAll, describe, expect, it } from '@ohos/hypium';
import { ShoppingList } from '../../../main/ets/model/ShoppingList';

export default function shoppingListTest() {
  describe('ShoppingList', () => {
    let list: ShoppingList;

    beforeAll(async () => {
      list = await ShoppingList.open(getContext() as common.UIAbilityContext);
    });

    it('addsUpQuantities', 0, async () => {
      await list.add('eggs', 6);
      await list.add('eggs', 4);
      const eggs = (await list.wanted()).find((item) => item.name === 'eggs');
      expect(eggs?.quantity).assertEqual(10);
    });

    it('hidesWhatWasBought', 0, async () => {
      await list.add('tea');
      await list.markBought('tea');
      expect((await list.wanted()).some((item) => item.name === 'tea')).assertFalse();
    });
  });
}
