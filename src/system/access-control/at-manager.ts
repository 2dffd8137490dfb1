import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { isPermissionName, Permissions } from '../../device/permissions.js';
import { applicationInfoOf } from '../ability/app-info.js';
import type { BaseContext } from '../ability/context.js';
import { asyncCall, promiseCall, syncCall } from '../../platform/calls.js';
import { succeedingWith } from '../../platform/no-error.js';
import { type AsyncCallback, type Callback, platformError } from '../../platform/platform-error.js';
import { checkName, checkToken, checkTypes, toRequest } from './arguments.js';
import {
  GrantStatus,
  type PermissionRequestResult,
  type PermissionStateChangeInfo,
  PermissionStatus,
  type SelectedResult,
  type SwitchType,
} from './types.js';
import { Watchers } from './watchers.js';

const STATUS = {
  granted: PermissionStatus.GRANTED,
  revoked: PermissionStatus.NOT_DETERMINED,
  denied: PermissionStatus.DENIED,
  undeclared: PermissionStatus.INVALID,
} as const;

/** Values of `errorReasons`. */
const [NO_SUCH_PERMISSION, UNDECLARED] = [1, 2];

/** Checks and requests the app's permissions. No dialog appears: the emulated device answers. */
export class AtManager {
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
  }

  /** Whether the app with this `accessTokenId` holds a permission. */
  checkAccessToken(tokenID: number, permissionName: string): Promise<GrantStatus> {
    return this.#checkLater('checkAccessToken', tokenID, permissionName);
  }

  /** The synchronous form of {@link checkAccessToken}. */
  checkAccessTokenSync(tokenID: number, permissionName: string): GrantStatus {
    return this.#checkNow('checkAccessTokenSync', tokenID, permissionName);
  }

  /** The older name of {@link checkAccessToken}. */
  verifyAccessToken(tokenID: number, permissionName: string): Promise<GrantStatus> {
    return this.#checkLater('verifyAccessToken', tokenID, permissionName);
  }

  /** The older name of {@link checkAccessTokenSync}. */
  verifyAccessTokenSync(tokenID: number, permissionName: string): GrantStatus {
    return this.#checkNow('verifyAccessTokenSync', tokenID, permissionName);
  }

  getSelfPermissionStatus(permissionName: string): PermissionStatus {
    syncCall(this.#device, () => checkName('getSelfPermissionStatus', permissionName));
    return this.#statusOf(permissionName);
  }

  /** Grants what the app has declared, unless it is denied. */
  requestPermissionsFromUser(
    context: BaseContext,
    permissionList: string[],
  ): Promise<PermissionRequestResult>;
  requestPermissionsFromUser(
    context: BaseContext,
    permissionList: string[],
    callback: AsyncCallback<PermissionRequestResult>,
  ): void;
  requestPermissionsFromUser(...args: unknown[]): unknown {
    const call = 'requestPermissionsFromUser';
    return asyncCall(this.#device, call, succeedingWith(null, args), ([context, list]) => {
      const names = toRequest(call, context, list);
      return () => this.#request(names);
    });
  }

  /** Asks again for permissions that the user has refused. The answer stays the same. */
  requestPermissionOnSetting(
    context: BaseContext,
    permissionList: string[],
  ): Promise<GrantStatus[]> {
    const call = 'requestPermissionOnSetting';
    const names = syncCall(this.#device, () => toRequest(call, context, permissionList));
    return promiseCall(this.#device, call, () => {
      const statuses = names.map((name) => this.#statusOf(name));
      const id = 'permission-not-refused';
      const hint = `${call} is for permissions that requestPermissionsFromUser has refused.`;
      if (statuses.every((status) => status === PermissionStatus.GRANTED)) {
        throw platformError(12100011, 'All permissions have been granted.', { id, hint });
      }
      if (statuses.includes(PermissionStatus.NOT_DETERMINED)) {
        throw platformError(12100012, 'A permission has not been refused.', { id, hint });
      }
      return names.map((name) => this.#grantOf(name));
    });
  }

  /** For system apps and their tests: grants a permission without asking the user. */
  grantUserGrantedPermission(tokenID: number, permissionName: string, flags: number): Promise<void>;
  grantUserGrantedPermission(
    tokenID: number,
    permissionName: string,
    flags: number,
    callback: AsyncCallback<void>,
  ): void;
  grantUserGrantedPermission(...args: unknown[]): unknown {
    const call = 'grantUserGrantedPermission';
    return asyncCall(this.#device, call, succeedingWith(null, args), (given) => {
      const [tokenID, name] = given as [number, string];
      checkTypes(call, tokenID, name);
      return () => {
        checkToken(call, tokenID);
        checkName(call, name);
        const hint = `A device allows ${call} to system apps only. Use requestPermissionsFromUser.`;
        this.#device.hints.report('system-api', hint);
        this.#permissions.set(name, 'granted');
      };
    });
  }

  /** Not emulated. */
  openPermissionOnSetting(context: BaseContext, permission: string): Promise<SelectedResult>;
  openPermissionOnSetting(): Promise<SelectedResult> {
    return this.#refuse('openPermissionOnSetting');
  }

  /** Not emulated. */
  requestGlobalSwitch(context: BaseContext, type: SwitchType): Promise<boolean>;
  requestGlobalSwitch(): Promise<boolean> {
    return this.#refuse('requestGlobalSwitch');
  }

  /** Listens for the loss and gain of the listed permissions, or of all if the list is empty. */
  on(
    type: 'selfPermissionStateChange',
    permissionList: string[],
    callback: Callback<PermissionStateChangeInfo>,
  ): void {
    syncCall(this.#device, () => this.#watchers.add(type, permissionList, callback));
  }

  /** Takes the list that `on` was given. Without a callback, removes all of its listeners. */
  off(
    type: 'selfPermissionStateChange',
    permissionList: string[],
    callback?: Callback<PermissionStateChangeInfo>,
  ): void {
    syncCall(this.#device, () => this.#watchers.remove(type, permissionList, callback));
  }

  get #permissions(): Permissions {
    return this.#device.service(Permissions);
  }

  get #watchers(): Watchers {
    return this.#device.service(Watchers);
  }

  #checkLater(call: string, tokenID: number, name: string): Promise<GrantStatus> {
    syncCall(this.#device, () => checkTypes(call, tokenID, name));
    return promiseCall(this.#device, call, () => this.#checkNow(call, tokenID, name));
  }

  #checkNow(call: string, tokenID: number, name: string): GrantStatus {
    return syncCall(this.#device, () => {
      checkTypes(call, tokenID, name);
      checkToken(call, tokenID);
      checkName(call, name);
      if (tokenID === applicationInfoOf(this.#device).accessTokenId) return this.#grantOf(name);
      this.#device.hints.report(
        'unknown-token',
        `${call} got the tokenID ${tokenID}, which no app has. Pass applicationInfo.accessTokenId.`,
      );
      return GrantStatus.PERMISSION_DENIED;
    });
  }

  #statusOf(name: string): PermissionStatus {
    if (isPermissionName(name)) return STATUS[this.#permissions.stateOf(name)];
    const hint = `${quote(name)} is not a permission. Their names start with ohos.permission.`;
    this.#device.hints.report('unknown-permission', hint);
    return PermissionStatus.INVALID;
  }

  #grantOf(name: string): GrantStatus {
    const granted = this.#statusOf(name) === PermissionStatus.GRANTED;
    return granted ? GrantStatus.PERMISSION_GRANTED : GrantStatus.PERMISSION_DENIED;
  }

  #request(permissions: string[]): PermissionRequestResult {
    const before = permissions.map((name) => this.#statusOf(name));
    for (const name of permissions) this.#permissions.request(name);
    const { NOT_DETERMINED, GRANTED, INVALID } = PermissionStatus;
    return {
      permissions,
      authResults: before.map((status) => (status === NOT_DETERMINED ? GRANTED : status)),
      dialogShownResults: before.map((status) => status === NOT_DETERMINED),
      errorReasons: permissions.map((name, n) =>
        before[n] !== INVALID ? 0 : isPermissionName(name) ? UNDECLARED : NO_SUCH_PERMISSION,
      ),
    };
  }

  #refuse(method: string): Promise<never> {
    const hint = `AtManager.${method} is not emulated, as emulated devices have no settings app.`;
    return promiseCall(this.#device, method, () => {
      throw platformError(801, hint, { id: 'not-emulated', hint });
    });
  }
}
