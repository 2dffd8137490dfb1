import { posix } from 'node:path';
import { isString } from '../../../base/guards.js';
import { describeValue, nativeString } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import {
  isPreferencesFolder,
  nameProblem,
  type PreferencesAddress,
} from '../../preferences/engine/address.js';
import { PreferencesService } from '../../preferences/engine/preferences-service.js';
import { Failure, INNER_ERROR } from '../../preferences/api/errors.js';
import { deleteStore, openStore } from '../../preferences/api/functions.js';
import type { Operation } from '../../preferences/api/call-forms.js';
import { checkRunning } from '../../preferences/api/target.js';
import { nameReplacement } from '../forward.js';
import { inOlderForms, olderStorage } from './store.js';
import { perDevice } from '../../../platform/platform-module.js';
import type { InEveryForm } from '../../../platform/async-method.js';
import type { Operations } from './api.js';

export * from './api.js';

type Action = (service: PreferencesService, address: PreferencesAddress) => unknown;

export default perDevice((device) => {
  const byPath = (name: string, action: Action): Operation<unknown> => ({
    name,
    parameters: ['path'],
    prepare([path]) {
      checkRunning(device);
      nameReplacement(device, '@ohos.data.storage', "preferences from '@kit.ArkData'");
      return () => action(device.service(PreferencesService), addressOf(device, path));
    },
  });
  return inOlderForms(device, {
    getStorage: byPath('getStorage', (service, address) =>
      olderStorage(openStore(service, address)),
    ),
    deleteStorage: byPath('deleteStorage', deleteStore),
    removeStorageFromCache: byPath('removeStorageFromCache', (service, address) =>
      service.evict(address),
    ),
  }) as InEveryForm<Operations>;
});

function addressOf(device: Device, given: unknown): PreferencesAddress {
  const path = isString(given) ? posix.normalize(nativeString(given)) : '';
  const [folder, name] = [posix.dirname(path), posix.basename(path)];
  if (isPreferencesFolder(folder) && !nameProblem(name) && !path.endsWith('/')) {
    return { bundleName: device.bundleName, folder, name };
  }
  throw new Failure(INNER_ERROR, 'failed to call native', {
    id: 'preferences-path',
    hint:
      "A storage is named by the whole path of a file below /data, such as the context's " +
      `filesDir + '/settings', not ${describeValue(given)}.`,
  });
}
