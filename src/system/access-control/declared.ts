import type { Device } from '../../device/device.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../device/permissions.js';
import type { Project } from '../../project/project.js';
import { projectOf } from '../app-project.js';
import { platformError } from '../../platform/platform-error.js';

/** False without a project, which has nowhere to declare it. */
export function isUndeclared(project: Project | undefined, permission: string): boolean {
  return project?.modules.every(({ permissions }) => !permissions.includes(permission)) ?? false;
}

/** Every permission starts out granted here, so a project that lacks this one would pass. */
export function adviseIfSyncIsUndeclared(device: Device): void {
  if (!isUndeclared(projectOf(device), DISTRIBUTED_DATASYNC)) return;
  device.hints.report(
    'permission-undeclared',
    `No module.json5 lists ${DISTRIBUTED_DATASYNC} under requestPermissions. It is granted here, ` +
      'but a device would refuse it, and the app could neither list devices nor sync.',
  );
}

/** For a permission that a device grants, at installation, to an app that lists it. */
export function checkListedPermission(device: Device, name: string): void {
  const permission = `ohos.permission.${name}`;
  const permissions = device.service(Permissions);
  const isMissing = isUndeclared(projectOf(device), permission);
  if (!isMissing && permissions.has(permission)) return;
  const hint = isMissing
    ? `No module.json5 lists ${permission} under requestPermissions, so the call is refused, as on a device.`
    : permissions.whyMissing(permission);
  throw platformError(201, 'Permission denied', { id: 'permission-missing', hint });
}
