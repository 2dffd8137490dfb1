import { isRecord, isString } from '../../../base/guards.js';
import { nativeString, quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { nameProblem, type PreferencesAddress } from '../engine/address.js';
import { type ContextOwner, ownerOf } from '../../../platform/context-owner.js';
import { explainMisspeltOptions } from '../../../platform/option-names.js';
import { findDataGroup } from '../../../system/ability/data-groups.js';
import { deviceGone, parameterError, refusal, wrongType } from './errors.js';
import { StorageType } from './types.js';

/** The store that a context and a name, or options, stand for. */
export interface Target {
  readonly address: PreferencesAddress;
  readonly storageType: StorageType;
}

/** An app that has shown an FA context. A device ignores its `context` argument from then on. */
class FeatureAbilityApp {
  owner: ContextOwner | undefined;
}

export function toTarget(device: Device, [context, nameOrOptions]: readonly unknown[]): Target {
  checkRunning(device);
  const options = isRecord(nameOrOptions) ? nameOrOptions : { name: nameOrOptions };
  explainMisspeltOptions(device, 'getPreferences', options, 'name dataGroupId storageType');
  const name = toName(options.name);
  const dataGroupId = options.dataGroupId ?? '';
  if (!isString(dataGroupId)) {
    throw wrongType('parse optional param failed', 'dataGroupId must be a string', dataGroupId);
  }
  const storageType = toStorageType(
    options.storageType ?? StorageType.XML,
    'parse optional param failed',
  );
  const { owner, isStage } = toApp(device, context);
  const folder =
    dataGroupId === '' ? owner.preferencesDir : groupFolder(owner, dataGroupId, isStage);
  return { address: { bundleName: owner.bundleName, folder, name }, storageType };
}

export function checkRunning(device: Device): void {
  if (device.stopped) throw deviceGone('The emulator is closed, so its preferences are too.');
}

export function toStorageType(type: unknown, message: string): StorageType {
  if (type === StorageType.XML || type === StorageType.GSKV) return type;
  throw wrongType(message, 'A storage type must be StorageType.XML or StorageType.GSKV', type);
}

function toName(given: unknown): string {
  if (!isString(given)) {
    throw wrongType('The name must be string.', 'A preferences name must be a string', given);
  }
  const name = nativeString(given);
  // A device reports an empty name later, as a failure of the work.
  const problem = name === '' ? undefined : nameProblem(name);
  if (!problem) return name;
  throw parameterError(
    `The name ${problem}.`,
    `The preferences name ${quote(name)} ${problem}, because it is the name of a file. A device ` +
      'does not check, and as a rule fails only when it comes to flush.',
  );
}

function toApp(device: Device, context: unknown): { owner: ContextOwner; isStage: boolean } {
  const featureAbility = device.service(FeatureAbilityApp);
  const owner = ownerOf(context);
  if (owner && isRecord(context) && context.stageMode === true) return { owner, isStage: true };
  featureAbility.owner = owner ?? featureAbility.owner;
  if (featureAbility.owner) return { owner: featureAbility.owner, isStage: false };
  throw wrongType(
    'The context is invalid.',
    "Preferences need a real context, such as getContext(), an ability's this.context or " +
      'device.context',
    context,
  );
}

function groupFolder(owner: ContextOwner, dataGroupId: string, isStage: boolean): string {
  const id = 'preferences-data-group';
  if (!isStage) {
    const hint = `The data group ${quote(dataGroupId)} needs a context of the Stage model.`;
    throw refusal(15501001, 'The operations is supported in stage mode only.', { id, hint });
  }
  const group = findDataGroup(owner, dataGroupId);
  if ('folder' in group) return `${group.folder}/preferences`;
  throw refusal(15501002, 'Invalid dataGroupId.', { id, hint: group.problem });
}
