// The permission calls that older contexts have.
import type { Device } from '../../device/device.js';
import { Permissions } from '../../device/permissions.js';
import { toNames } from '../access-control/arguments.js';
import { GrantStatus } from '../access-control/types.js';

/** The answer to a context's request for permissions. */
export interface PermissionAnswer {
  permissions: string[];
  /** 0 for granted and -1 for refused, in the order of `permissions`. */
  authResults: number[];
}

export function verifyPermission(device: Device, permission: string): number {
  return statusOf(device.service(Permissions).has(permission));
}

export function requestPermissions(device: Device, list: unknown): PermissionAnswer {
  const permissions = toNames('requestPermissionsFromUser', list);
  const authResults = permissions.map((name) =>
    statusOf(device.service(Permissions).request(name)),
  );
  return { permissions, authResults };
}

function statusOf(granted: boolean): GrantStatus {
  return granted ? GrantStatus.PERMISSION_GRANTED : GrantStatus.PERMISSION_DENIED;
}
