import type { Kind } from '../kind.js';
import * as onFirstUse from './on-first-use.js';

/** The platform's older modules. They keep their data in the other kinds. */
export const older = {
  modules: {
    '@ohos.data.distributedData': { api: onFirstUse.distributedData },
    '@ohos.data.rdb': { api: onFirstUse.rdb },
    '@ohos.data.storage': { api: onFirstUse.storage },
    '@ohos.fileio': { api: onFirstUse.fileio },
    '@system.storage': { api: onFirstUse.systemStorage },
  },
} as const satisfies Kind;
