import { distributedDataModule } from './distributed-data/module.js';

/** The deprecated modules' rows of the module table. */
export const OLDER_MODULES = {
  '@ohos.data.distributedData': distributedDataModule,
};
