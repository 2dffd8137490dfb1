// `@ohos.bundle`, which `bundleManager` replaced: only the calls by which an app asks about itself.
import { quote } from '../../base/text.js';
import { codeZeroMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { applicationInfoOf } from '../ability/app-info.js';
import bundleManager from './module.js';
import { perDevice } from '../../platform/platform-module.js';

type Query<T> = AsyncMethodWithOption<[bundleName: string, flags: number], number | object, T>;

const EVERY_FLAG = -1;

export default perDevice((device) => {
  const query = <T>(call: string, answer: () => T): Query<T> =>
    codeZeroMethod(device, call, (asked: unknown) => {
      const { bundleName } = device;
      if (asked !== bundleName) {
        device.hints.report(
          'other-bundle',
          `${call} asked about ${quote(String(asked))}, and was told of ${quote(bundleName)}, the only app here. Set the emulator's bundle name if the two should agree.`,
        );
      }
      return answer();
    });
  return {
    getApplicationInfo: query('getApplicationInfo', () => applicationInfoOf(device)),
    getBundleInfo: query('getBundleInfo', () =>
      bundleManager(device).getBundleInfoForSelfSync(EVERY_FLAG),
    ),
  };
});
