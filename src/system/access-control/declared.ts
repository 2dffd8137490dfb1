import type { Device } from '../../device/device.js';
import { DISTRIBUTED_DATASYNC } from '../../device/permissions.js';
import { appSettingsOf } from '../app-project.js';

/** Every permission starts out granted here, so a project that lacks this one would pass. */
export function adviseIfSyncIsUndeclared(device: Device): void {
  const modules = appSettingsOf(device).project?.modules;
  if (!modules || modules.some(({ permissions }) => permissions.includes(DISTRIBUTED_DATASYNC)))
    return;
  device.hints.explain(
    'permission-undeclared',
    `No module.json5 lists ${DISTRIBUTED_DATASYNC} under requestPermissions. It is granted here, ` +
      'but a device would refuse it, and the app could neither list devices nor sync.',
  );
}
