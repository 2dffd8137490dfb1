import { distributedDataModule } from './distributed-data/module.js';
import { fileioModule } from './fileio/module.js';
import { rdbModule } from './rdb/module.js';
import { storageModule } from './storage/module.js';
import { systemStorageModule } from './storage/system-storage.js';

/** The deprecated modules' rows of the module table. */
export const OLDER_MODULES = {
  '@ohos.data.distributedData': distributedDataModule,
  '@ohos.data.rdb': rdbModule,
  '@ohos.data.storage': storageModule,
  '@ohos.fileio': fileioModule,
  '@system.storage': systemStorageModule,
};
