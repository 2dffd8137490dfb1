import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import type { AppPath } from '../engine/address.js';
import { AreaMode } from '../../../system/ability/context-constant.js';
import { ownerOf } from '../../../platform/context-owner.js';
import { nonEmptyArgument } from './arguments.js';
import { int32Argument, stringArgument, wrongArgument } from './query-arguments.js';

const FA_DATABASE_DIR = '/data/storage/el2/database/entry';

/** The app that a manager acts for, as its context was when the manager was made. */
export interface App {
  readonly device: Device;
  readonly bundleName: string;
  readonly databaseDir: AppPath;
  readonly area: number;
  readonly isSystemApp: boolean;
}

/** `boundDevice` is asked only for a context that the emulator did not make. */
export function appOf(config: unknown, boundDevice: () => Device): App {
  if (!isRecord(config)) throw wrongArgument('The config', '{ bundleName, context }', config);
  const bundleName = nonEmptyArgument('bundleName', config.bundleName);
  const { context } = config;
  if (!isRecord(context) || typeof context.stageMode !== 'boolean') {
    throw wrongArgument('context', "an app's context, such as getContext() returns", context);
  }
  const owner = ownerOf(context);
  const { path, ...rest } = context.stageMode
    ? {
        path: stringArgument('context.databaseDir', context.databaseDir),
        area: int32Argument('context.area', context.area),
        isSystemApp:
          isRecord(context.applicationInfo) && context.applicationInfo.systemApp === true,
      }
    : { path: owner?.databaseDir ?? FA_DATABASE_DIR, area: AreaMode.EL2, isSystemApp: false };
  const device = owner?.device ?? boundDevice();
  const app = owner?.bundleName ?? device.bundleName;
  return { device, bundleName, databaseDir: { app, path }, ...rest };
}
