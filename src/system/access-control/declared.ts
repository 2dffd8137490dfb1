import type { Device } from '../../device/device.js';
import { DISTRIBUTED_DATASYNC } from '../../device/permissions.js';
import type { Project } from '../../project/project.js';
import { projectOf } from '../app-project.js';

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
