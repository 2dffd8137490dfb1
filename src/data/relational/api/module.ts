import { syncCall } from '../../../platform/calls.js';
import * as api from './api.js';
import { perDevice } from '../../../platform/platform-module.js';

export * from './api.js';

/** The `relationalStore` namespace. `device` reports the hint when a context names no device. */
export default perDevice((device) => {
  const reporting = <F extends (...args: never[]) => unknown>(call: F): F =>
    ((...args) => syncCall(device, () => call(...args))) as F;
  return {
    getRdbStore: reporting(api.getRdbStore),
    getRdbStoreSync: reporting(api.getRdbStoreSync),
    deleteRdbStore: reporting(api.deleteRdbStore),
  };
});
