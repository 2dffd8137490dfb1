import { abilityAccessCtrl, UIAbility } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';

export default class EntryAbility extends UIAbility {
  async onWindowStageCreate(stage: window.WindowStage): Promise<void> {
    const permissions = ['ohos.permission.DISTRIBUTED_DATASYNC'];
    await abilityAccessCtrl.createAtManager().requestPermissionsFromUser(this.context, permissions);
    stage.loadContent('pages/Index');
  }
}
