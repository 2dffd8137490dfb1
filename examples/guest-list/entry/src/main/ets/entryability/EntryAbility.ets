import { abilityAccessCtrl, UIAbility } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';

export default class EntryAbility extends UIAbility {
  async onWindowStageCreate(windowStage: window.WindowStage): Promise<void> {
    // A device syncs nothing until its user has allowed it.
    await abilityAccessCtrl
      .createAtManager()
      .requestPermissionsFromUser(this.context, ['ohos.permission.DISTRIBUTED_DATASYNC']);
    await windowStage.loadContent('pages/Index');
  }
}
