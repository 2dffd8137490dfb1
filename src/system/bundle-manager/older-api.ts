// `@ohos.bundle`, which `bundleManager` replaced: only the calls by which an app asks about itself.
import type { AsyncMethodWithOption } from '../../platform/async-method.js';
import type { ApplicationInfo, BundleInfo } from './api.js';

export type BundleQuery<Option, T> = AsyncMethodWithOption<
  [bundleName: string, flags: number],
  Option,
  T
>;

export declare const getApplicationInfo: BundleQuery<number, ApplicationInfo>;
export declare const getBundleInfo: BundleQuery<object, BundleInfo>;
