import type { Device } from '../../device/device.js';
import { Permissions } from '../../device/permissions.js';
import { platformError } from '../../platform/platform-error.js';

/** For a permission that a device grants, at installation, to an app that lists it. */
export function checkListedPermission(device: Device, name: string): void {
  const [permissions, permission] = [device.service(Permissions), `ohos.permission.${name}`];
  if (permissions.has(permission)) return;
  const hint = permissions.whyMissing(permission);
  throw platformError(201, 'Permission denied', { id: 'permission-missing', hint });
}
