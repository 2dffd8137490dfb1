import { AbilityConstant, UIAbility, Want } from '@kit.AbilityKit';
import { distributedDataObject } from '@kit.ArkData';
import { window } from '@kit.ArkUI';

interface Draft {
  subject: string | undefined;
  body: string | undefined;
}

export default class EntryAbility extends UIAbility {
  private carrier?: distributedDataObject.DataObject;

  onCreate(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    this.resume(want, launchParam);
  }

  onNewWant(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    this.resume(want, launchParam);
  }

  onWindowStageCreate(windowStage: window.WindowStage): void {
    windowStage.loadContent('pages/Index');
  }

  // On the source: the draft travels in a data object, and the want carries only its session's id.
  async onContinue(wantParam: Record<string, Object>): Promise<AbilityConstant.OnContinueResult> {
    const draft: Draft = { subject: AppStorage.get('subject'), body: AppStorage.get('body') };
    const sessionId = distributedDataObject.genSessionId();
    this.carrier?.setSessionId('');
    this.carrier = distributedDataObject.create(this.context, draft);
    await this.carrier.setSessionId(sessionId);
    await this.carrier.save(wantParam.targetDevice as string);
    // The system keeps the key sessionId for itself.
    wantParam.draftSession = sessionId;
    return AbilityConstant.OnContinueResult.AGREE;
  }

  // On the target.
  private resume(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    if (launchParam.launchReason !== AbilityConstant.LaunchReason.CONTINUATION) {
      return;
    }
    // Any value but undefined would overwrite what was saved.
    const blank: Draft = { subject: undefined, body: undefined };
    const carrier = distributedDataObject.create(this.context, blank);
    carrier.on('status', (sessionId: string, networkId: string, status: string) => {
      if (status === 'restored') {
        AppStorage.setOrCreate('subject', carrier['subject'] as string);
        AppStorage.setOrCreate('body', carrier['body'] as string);
      }
    });
    carrier.setSessionId(want.parameters?.draftSession as string);
    this.carrier?.setSessionId('');
    this.carrier = carrier;
    this.context.restoreWindowStage(new LocalStorage());
  }
}
