import type { Kind } from '../kind.js';
import * as distributedData from './distributed-data/module.js';
import * as fileio from './fileio/module.js';
import * as rdb from './rdb/module.js';
import * as storage from './storage/module.js';
import * as systemStorage from './storage/system-storage.js';

/** The platform's older modules. They keep their data in the other kinds. */
export const older = {
  modules: {
    '@ohos.data.distributedData': { api: distributedData },
    '@ohos.data.rdb': { api: rdb },
    '@ohos.data.storage': { api: storage },
    '@ohos.fileio': { api: fileio },
    '@system.storage': { api: systemStorage },
  },
} as const satisfies Kind;
