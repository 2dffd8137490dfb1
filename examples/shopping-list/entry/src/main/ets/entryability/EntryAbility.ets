import { UIAbility } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
import { Logger } from 'common';
import { ShoppingList } from '../model/ShoppingList';

const logger = new Logger('Shopping');

export default class EntryAbility extends UIAbility {
  async onCreate(): Promise<void> {
    const list = await ShoppingList.open(this.context);
    await list.add('milk');
    const items = await list.wanted();
    AppStorage.setOrCreate('items', items);
    logger.info(`To buy: ${items.map((item) => `${item.quantity} ${item.name}`).join(', ')}`);
  }

  onWindowStageCreate(windowStage: window.WindowStage): void {
    windowStage.loadContent('pages/Index');
  }

  onDestroy(): void {
    logger.info('Closed');
  }
}
