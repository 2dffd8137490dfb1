import type { Device } from '../../../device/device.js';
import { registerContext } from '../../../platform/context-owner.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { type AsyncMethod, codeZeroMethod } from '../../../platform/async-method.js';
import { AppFolders } from '../app-folders.js';
import { type AbilityInfo, abilityInfoOf, type ApplicationInfo } from '../app-info.js';
import type { BaseContext } from '../base-context.js';
import { mainAbilityOf } from '../declared-abilities.js';
import {
  type PermissionAnswer,
  requestPermissions,
  verifyPermission,
} from '../request-permissions.js';

/** The context of the FA model, which has calls where the Stage model has properties. */
export class FeatureContext implements BaseContext {
  stageMode = false;
  getFilesDir: AsyncMethod<[], string>;
  getCacheDir: AsyncMethod<[], string>;
  getOrCreateLocalDir: AsyncMethod<[], string>;
  getOrCreateDistributedDir: AsyncMethod<[], string>;
  getBundleName: AsyncMethod<[], string>;
  getProcessName: AsyncMethod<[], string>;
  getApplicationInfo: AsyncMethod<[], ApplicationInfo>;
  getAbilityInfo: AsyncMethod<[], AbilityInfo>;
  verifyPermission: AsyncMethod<[permission: string, options?: object], number>;
  requestPermissionsFromUser: AsyncMethod<
    [permissions: string[], requestCode: number],
    PermissionAnswer & { requestCode: number }
  >;

  /** @internal */
  constructor(device: Device) {
    const ability = abilityInfoOf(device, mainAbilityOf(device));
    const folders = new AppFolders(device, ability.moduleName);
    const answer = <T>(value: T): AsyncMethod<[], T> =>
      codeZeroMethod(device, 'a call to the context', () => value);
    this.getFilesDir = answer(folders.paths.files);
    this.getCacheDir = answer(folders.paths.cache);
    this.getOrCreateLocalDir = answer('/data/storage/el2/base');
    this.getOrCreateDistributedDir = answer(folders.paths.distributed);
    this.getBundleName = answer(ability.bundleName);
    this.getProcessName = answer(ability.applicationInfo.process);
    this.getApplicationInfo = answer(ability.applicationInfo);
    this.getAbilityInfo = answer(ability);
    this.verifyPermission = codeZeroMethod<[string, object?], number>(
      device,
      'verifyPermission',
      (permission) => verifyPermission(device, permission),
    );
    this.requestPermissionsFromUser = codeZeroMethod(
      device,
      'requestPermissionsFromUser',
      (permissions: string[], requestCode: number) => ({
        requestCode,
        ...requestPermissions(device, permissions),
      }),
    );
    registerContext(this, () => folders.describeOwner());
    addPlaceholders(
      device,
      this,
      { specifier: '@ohos.ability.featureAbility', path: ['Context'] },
      ['getAppVersionInfo', 'getElementName', 'getHapModuleInfo', 'getProcessInfo'],
    );
  }

  /** In the FA model the ability and the app share their folders. */
  getApplicationContext(): FeatureContext {
    return this;
  }
}
