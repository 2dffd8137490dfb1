import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { applicationInfoOf } from '../ability/app-info.js';
import { bundleInfoOf } from './module.js';
import type * as api from './older-api.js';

const EVERY_FLAG = -1;

export function olderBundleModule(device: Device): typeof api {
  const query = <Option, T>(call: string, answer: () => T): api.BundleQuery<Option, T> =>
    asyncMethod(device, call, (asked: unknown) => {
      const { bundleName } = device.host.settings;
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
    getBundleInfo: query('getBundleInfo', () => bundleInfoOf(device, EVERY_FLAG)),
  };
}
