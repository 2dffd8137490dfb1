import type { Device } from '../../../device/device.js';
import { registerContext } from '../../../platform/context-owner.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { type AsyncMethod, asyncMethod } from '../../../platform/async-method.js';
import { AppFolders } from '../app-folders.js';
import { type AbilityInfo, abilityInfoOf, type ApplicationInfo, MODULE_NAME } from '../app-info.js';
import type { BaseContext } from '../base-context.js';
import {
  type FeaturePermissionResult,
  requestPermissions,
  verifyPermission,
} from './feature-permissions.js';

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
    FeaturePermissionResult
  >;

  /** @internal */
  constructor(device: Device) {
    const folders = new AppFolders(device, MODULE_NAME);
    const ability = abilityInfoOf(device);
    const answer = <T>(value: T): AsyncMethod<[], T> =>
      asyncMethod(device, 'a call to the context', () => value);
    this.getFilesDir = answer(folders.paths.files);
    this.getCacheDir = answer(folders.paths.cache);
    this.getOrCreateLocalDir = answer('/data/storage/el2/base');
    this.getOrCreateDistributedDir = answer(folders.paths.distributed);
    this.getBundleName = answer(ability.bundleName);
    this.getProcessName = answer(ability.applicationInfo.process);
    this.getApplicationInfo = answer(ability.applicationInfo);
    this.getAbilityInfo = answer(ability);
    this.verifyPermission = asyncMethod<[string, object?], number>(
      device,
      'verifyPermission',
      (permission) => verifyPermission(device, permission),
    );
    this.requestPermissionsFromUser = asyncMethod(
      device,
      'requestPermissionsFromUser',
      (permissions: string[], requestCode: number) =>
        requestPermissions(device, permissions, requestCode),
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
