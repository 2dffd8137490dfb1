/** The name of a permission, such as `ohos.permission.DISTRIBUTED_DATASYNC`. */
export type Permissions = string;

/** Whether an app holds a permission. */
export enum GrantStatus {
  PERMISSION_DENIED = -1,
  PERMISSION_GRANTED = 0,
}

/** Like `GrantStatus`, but it tells whether asking the user can help (`NOT_DETERMINED`). */
export enum PermissionStatus {
  DENIED = -1,
  GRANTED = 0,
  NOT_DETERMINED = 1,
  INVALID = 2,
  RESTRICTED = 3,
}

/** Whether a permission was lost or gained. */
export enum PermissionStateChangeType {
  PERMISSION_REVOKED_OPER = 0,
  PERMISSION_GRANTED_OPER = 1,
}

/** The system-wide switches of `requestGlobalSwitch`. */
export enum SwitchType {
  CAMERA = 0,
  MICROPHONE = 1,
  LOCATION = 2,
}

/** The outcomes of `openPermissionOnSetting`. */
export enum SelectedResult {
  REJECTED = -1,
  OPENED = 0,
  GRANTED = 1,
}

/** The payload of `selfPermissionStateChange`. */
export interface PermissionStateChangeInfo {
  change: PermissionStateChangeType;
  tokenID: number;
  permissionName: Permissions;
}

/** The answers to a request, each array in the order of `permissions`. */
export interface PermissionRequestResult {
  permissions: string[];
  /** 0 granted, -1 refused, 2 not a permission. */
  authResults: number[];
  dialogShownResults?: boolean[];
  /** 1 for what is not a permission, otherwise 0. */
  errorReasons?: number[];
}
