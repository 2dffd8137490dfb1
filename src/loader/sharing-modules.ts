import * as commonType from '../data/objects/api/common-type.js';
import { sendablePreferencesModule } from '../data/preferences/api/sendable-module.js';
import * as sendableRelationalStore from '../data/relational/api/sendable-module.js';
import type { Device } from '../device/device.js';
import * as collections from '../system/arkts/collections.js';
import { taskpoolModule } from '../system/arkts/taskpool/module.js';
import { workerModule } from '../system/arkts/worker/module.js';
import { concurrentFunctions } from './concurrent-functions.js';
import { workerThreads } from './worker-thread.js';

/** The rows of the module table for tasks and workers, and for what they share. */
export const SHARING_MODULES = {
  '@arkts.collections': () => collections,
  '@arkts.lang': (): object => ({}),
  '@ohos.data.commonType': () => commonType,
  '@ohos.data.sendablePreferences': sendablePreferencesModule,
  '@ohos.data.sendableRelationalStore': () => sendableRelationalStore,
  '@ohos.taskpool': (device: Device) => taskpoolModule(device, concurrentFunctions(device)),
  '@ohos.worker': (device: Device) => workerModule(device, workerThreads(device)),
};
