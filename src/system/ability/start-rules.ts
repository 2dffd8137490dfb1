// Who may start or call an ability, and what the system adds to the want. The app is an ordinary one.
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../device/permissions.js';
import type { PeerInfo } from '../../network/link.js';
import { refusal } from './ability-errors.js';
import { AbilityStack } from './ability-stack.js';
import type { DeclaredAbility } from './declared-abilities.js';
import type { UIAbilityContext } from './ui-ability-context.js';
import type { Want } from './want.js';

const FROM_BACKGROUND = 'ohos.permission.START_ABILITIES_FROM_BACKGROUND';

export function isRemote(device: Device, { deviceId }: Want): boolean {
  return Boolean(deviceId) && deviceId !== device.identity.networkId;
}

/** A script that has launched nothing is not in the background. */
export function checkInFront(device: Device, want: Want): void {
  const { running } = device.service(AbilityStack);
  const isInFront = running.some(({ state, isComing }) => isComing || state === 'foreground');
  if (isInFront || running.length === 0 || device.service(Permissions).has(FROM_BACKGROUND)) return;
  throw refusal(
    // The other device refuses with a code that has no public form.
    isRemote(device, want) ? 'ability-refused' : 'ability-from-background',
    'The app is in the background, from where only a system app may start or call an ability.',
  );
}

export function checkMayCall(device: Device, want: Want): void {
  if (!isRemote(device, want)) {
    const reason =
      "Only a system app may call an ability on its own device. Give a peer's networkId as deviceId.";
    throw refusal('ability-refused', reason);
  }
  const permissions = device.service(Permissions);
  if (!permissions.has(DISTRIBUTED_DATASYNC))
    throw refusal('permission-missing', permissions.whyMissing(DISTRIBUTED_DATASYNC));
  checkInFront(device, want);
}

/** On the device of the ability. A continuation is exempt. */
export function checkReachable(device: Device, peer: PeerInfo, ability: DeclaredAbility): void {
  const level = device.identity.securityLevel;
  if (ability.declaration?.exported !== false || peer.securityLevel >= level) return;
  throw refusal(
    'ability-refused',
    `${ability.name} is not exported, so a device needs the security level of ${quote(device.name)}, ` +
      `${level}, to reach it. ${quote(peer.name)} has ${peer.securityLevel}.`,
  );
}

/** The system says who is starting, whatever the app has put under these keys. */
export function signedBy(device: Device, caller: UIAbilityContext, want: Want): Want {
  const { bundleName, name, applicationInfo } = caller.abilityInfo;
  const added: Want['parameters'] = isRemote(device, want)
    ? {
        'ohos.dms.param.sourceCallerBundleName': bundleName,
        'ohos.dms.param.sourceCallerAbilityName': name,
        dmsSrcNetworkId: device.identity.networkId,
      }
    : {
        'ohos.aafwk.param.callerUid': applicationInfo.uid,
        'ohos.aafwk.param.callerToken': applicationInfo.accessTokenId,
        'ohos.param.callerAppCloneIndex': applicationInfo.appIndex,
      };
  const parameters = {
    ...want.parameters,
    'ohos.aafwk.param.callerBundleName': bundleName,
    'ohos.aafwk.param.callerAbilityName': name,
    ...added,
  };
  return { ...want, parameters };
}
