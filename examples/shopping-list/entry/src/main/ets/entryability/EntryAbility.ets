import { UIAbility } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
import { Logger } from 'common';

const logger = new Logger('Shopping');

export default class EntryAbility extends UIAbility {
  onWindowStageCreate(windowStage: window.WindowStage): void {
    windowStage.loadContent('pages/Index');
  }

  onDestroy(): void {
    logger.info('Closed');
  }
}
