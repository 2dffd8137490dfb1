import type { PlatformModules } from '../../../platform/platform-module.js';
import * as commonType from './common-type.js';
import * as dataObject from './module.js';

export const OBJECT_MODULES = {
  '@ohos.data.commonType': { api: commonType, kit: 'ArkData' },
  '@ohos.data.distributedDataObject': { api: dataObject, kit: 'ArkData' },
} as const satisfies PlatformModules;
