import type { AbilityInfo, ApplicationInfo, HapModuleInfo } from '../ability/app-info.js';
import type { AsyncMethod } from '../../platform/async-method.js';

export type { AbilityInfo, ApplicationInfo, HapModuleInfo };

/** Which parts of a `BundleInfo` to fill in, to be combined with `|`. */
export enum BundleFlag {
  GET_BUNDLE_INFO_DEFAULT = 0x0,
  GET_BUNDLE_INFO_WITH_APPLICATION = 0x1,
  GET_BUNDLE_INFO_WITH_HAP_MODULE = 0x2,
  GET_BUNDLE_INFO_WITH_ABILITY = 0x4,
  GET_BUNDLE_INFO_WITH_EXTENSION_ABILITY = 0x8,
  GET_BUNDLE_INFO_WITH_REQUESTED_PERMISSION = 0x10,
  GET_BUNDLE_INFO_WITH_METADATA = 0x20,
  GET_BUNDLE_INFO_WITH_DISABLE = 0x40,
  GET_BUNDLE_INFO_WITH_SIGNATURE_INFO = 0x80,
  GET_BUNDLE_INFO_WITH_MENU = 0x100,
  GET_BUNDLE_INFO_WITH_ROUTER_MAP = 0x200,
  GET_BUNDLE_INFO_WITH_SKILL = 0x800,
  GET_BUNDLE_INFO_WITH_ENTRY_MODULE = 0x10000,
}

/** Identifies who signed the app. Here it is derived from the bundle name. */
export interface SignatureInfo {
  readonly appId: string;
  readonly fingerprint: string;
  readonly appIdentifier: string;
}

/** Describes the installed app. A part that the flags did not ask for is null or empty. */
export interface BundleInfo {
  readonly name: string;
  readonly vendor: string;
  readonly versionCode: number;
  readonly versionName: string;
  readonly minCompatibleVersionCode: number;
  readonly targetVersion: number;
  readonly appIndex: number;
  readonly appInfo: ApplicationInfo;
  readonly hapModulesInfo: HapModuleInfo[];
  readonly signatureInfo: SignatureInfo;
}

export declare const getBundleInfoForSelf: AsyncMethod<[bundleFlags: number], BundleInfo>;
export declare function getBundleInfoForSelfSync(bundleFlags: number): BundleInfo;
