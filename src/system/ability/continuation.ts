import { errorMessage } from '../../base/errors.js';
import { describeValue, quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { Permissions } from '../../device/permissions.js';
import type { PeerInfo } from '../../network/link.js';
import { SyncError } from '../../replica/sync/sync-error.js';
import { ContinueState, LaunchReason, OnContinueResult } from './ability-constant.js';
import { refusal } from './ability-errors.js';
import { AbilityManager, type StartOptions } from './ability-manager.js';
import { sendRequest } from './ability-requests.js';
import { AbilityStack } from './ability-stack.js';
import { versionOf } from './app-info.js';
import { copyWant } from './copy-want.js';
import type { DeclaredAbility } from './declared-abilities.js';
import type { RunningAbility } from './running-ability.js';
import { UIAbility } from './ui-ability.js';
import { Params } from './want-constant.js';
import type { Want } from './want.js';

/** Moves the ability in front to `target`. Rejects with the reason if it stays. */
export async function continueAbility(device: Device, target: PeerInfo): Promise<void> {
  const stays = (why: string): Error =>
    new Error(`The app on ${quote(device.name)} did not continue on ${quote(target.name)}. ${why}`);
  const running = device.service(AbilityStack).front;
  if (target.uuid === device.identity.uuid) throw stays('That is the same device.');
  if (running?.state !== 'foreground') throw stays('It is not in front. Call launch() first.');
  const obstacle = whyNotContinuable(running);
  if (obstacle) throw stays(obstacle);

  const { networkId } = target;
  const { bundleName, moduleName, name: abilityName } = running.context.abilityInfo;
  const names = { deviceId: networkId, bundleName, moduleName, abilityName };
  try {
    const startsEarly = running.declared.declaration?.startsEarly;
    const version = await sendRequest(device, networkId, {
      kind: 'probe',
      want: names,
      startsEarly,
    });
    device.service(Permissions).continuationBegan();
    const parameters: Record<string, unknown> = { targetDevice: networkId, version };
    const answer: unknown = await running.instance.onContinue(parameters as Record<string, object>);
    if (answer !== OnContinueResult.AGREE) {
      const name = typeof answer === 'number' ? OnContinueResult[answer] : undefined;
      throw stays(`Its onContinue returned ${name ?? describeValue(answer)}, not AGREE.`);
    }
    const takesPages = parameters[Params.SUPPORT_CONTINUE_PAGE_STACK_KEY] !== false;
    await sendRequest(device, networkId, {
      kind: 'continue',
      want: copyWant('onContinue', { ...names, parameters: asSent(device, parameters, version) }),
      pages: takesPages ? running.windowStage?.savedPages() : undefined,
    });
    if (parameters[Params.SUPPORT_CONTINUE_SOURCE_EXIT_KEY] === false) return;
  } catch (error) {
    throw error instanceof SyncError ? stays(error.message) : error;
  }
  await device.service(AbilityManager).end(running);
}

/** The system has a use of its own for three keys. */
function asSent(
  device: Device,
  parameters: Record<string, unknown>,
  targetVersion: unknown,
): object {
  const own = {
    sessionId: 1,
    deviceId: device.identity.networkId,
    version: versionOf(device).code,
  };
  const set = { ...parameters };
  if (set.version === targetVersion) delete set.version;
  const taken = Object.keys(own).find((key) => key in set);
  if (taken) device.hints.reliesOn('continuation-keys', `onContinue set wantParam.${taken}.`);
  return device.documented ? { ...own, ...set } : { ...set, ...own };
}

function whyNotContinuable({ declared, instance, context }: RunningAbility): string | undefined {
  if (declared.declaration?.continuable === false) {
    return `${declared.name} needs "continuable": true in its module.json5.`;
  }
  if (instance.onContinue === UIAbility.prototype.onContinue) {
    return `${declared.name} has no onContinue.`;
  }
  if (context.continueState === ContinueState.INACTIVE) {
    return `${declared.name} called setMissionContinueState(INACTIVE).`;
  }
  return undefined;
}

/** The target's side. Resolves once the ability is in front, as the source may then end. */
export async function takeContinuation(
  device: Device,
  declared: DeclaredAbility,
  want: Want,
  pages: unknown,
): Promise<void> {
  const restorePages: StartOptions['restorePages'] = (windowStage, { context, instance }) => {
    const storage = context.storageForRestoring();
    if (storage && pages) return windowStage.restorePages(pages, storage);
    if (instance.onWindowStageRestore !== UIAbility.prototype.onWindowStageRestore) return;
    const remedy = pages
      ? 'Call this.context.restoreWindowStage(storage) in onCreate and onNewWant'
      : 'Call loadContent in onWindowStageRestore';
    device.hints.report(
      'continuation-no-page',
      `${declared.name} continued here, and loaded no page: a continuation does not call onWindowStageCreate. ${remedy}.`,
    );
  };
  const manager = device.service(AbilityManager);
  device.service(Permissions).continuationBegan();
  const start = manager.start(declared, want, { reason: LaunchReason.CONTINUATION, restorePages });
  manager.reportFailureOf(start);
  await start.catch((error: unknown) => {
    throw refusal('ability-failed', `${declared.name} failed there: ${errorMessage(error)}`);
  });
}
