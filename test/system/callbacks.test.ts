import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';

test.each([
  ['@ohos.display', { code: 0 }, (api, done) => api.getAllDisplays(done)],
  ['@ohos.bundle', { code: 0 }, (api, done) => api.getBundleInfo('com.example.app', 0, done)],
  ['@ohos.ability.featureAbility', { code: 0 }, (api, done) => api.getContext().getFilesDir(done)],
  [
    '@ohos.continuation.continuationManager',
    { code: 0 },
    (api, done) => api.registerContinuation(done),
  ],
  ['@ohos.bundle.bundleManager', null, (api, done) => api.getBundleInfoForSelf(0, done)],
  ['@ohos.commonEventManager', null, (api, done) => api.publish('event', done)],
  ['@ohos.file.fs', undefined, (api, done) => api.access('/data/storage/el2/base', done)],
])('a callback of %s that succeeds gets %o for its error', async (specifier, noError, call) => {
  const { emulator } = await startEmulator();
  const api = (await emulator.addDevice({ name: 'phone' })).require(specifier);
  expect(await new Promise((resolve) => call(api, resolve))).toStrictEqual(noError);
});
