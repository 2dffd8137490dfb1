import type { AsyncMethod } from '../../platform/async-method.js';
import { createHash } from 'node:crypto';
import type { Device } from '../../device/device.js';
import { API_VERSION, applicationInfoOf, hapModuleInfoOf, versionOf } from '../ability/app-info.js';
import { homeModuleName, projectOf } from '../app-project.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import { succeedingWith } from '../../platform/no-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import { perDevice } from '../../platform/platform-module.js';
import type { AbilityInfo, ApplicationInfo, HapModuleInfo } from '../ability/app-info.js';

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

export default perDevice((device) => ({
  getBundleInfoForSelf: ((...args: unknown[]) =>
    asyncCall(device, 'getBundleInfoForSelf', succeedingWith(null, args), ([flags]) => {
      const info = bundleInfoOf(device, flags);
      return () => info;
    })) as AsyncMethod<[flags: number], BundleInfo>,
  getBundleInfoForSelfSync: (flags: number) => syncCall(device, () => bundleInfoOf(device, flags)),
}));

function bundleInfoOf(device: Device, flags: unknown): BundleInfo {
  if (typeof flags !== 'number')
    throw parameterError('getBundleInfoForSelf', 'a BundleFlag', flags);
  const asks = (flag: BundleFlag): boolean => (flags & flag) !== 0;
  // The platform's types, too, leave out the null.
  const part = <T>(flag: BundleFlag, value: T): T => (asks(flag) ? value : null) as T;
  const name = device.bundleName;
  const project = projectOf(device);
  const version = versionOf(device);
  // A static library is compiled into the modules that use it.
  const installed = project?.modules.filter(({ type, isTest }) => type !== 'har' && !isTest);
  const hapModulesInfo = (installed?.map(({ name }) => name) ?? [homeModuleName(device)])
    .map((moduleName) => hapModuleInfoOf(device, moduleName))
    .map((info) =>
      asks(BundleFlag.GET_BUNDLE_INFO_WITH_ABILITY) ? info : { ...info, abilitiesInfo: [] },
    );
  return {
    name,
    vendor: project?.vendor ?? 'example',
    versionCode: version.code,
    versionName: version.name,
    minCompatibleVersionCode: version.code,
    targetVersion: project?.targetApi ?? API_VERSION,
    appIndex: 0,
    appInfo: part(BundleFlag.GET_BUNDLE_INFO_WITH_APPLICATION, applicationInfoOf(device)),
    hapModulesInfo: asks(BundleFlag.GET_BUNDLE_INFO_WITH_HAP_MODULE) ? hapModulesInfo : [],
    signatureInfo: part(BundleFlag.GET_BUNDLE_INFO_WITH_SIGNATURE_INFO, signatureOf(name)),
  };
}

function signatureOf(bundleName: string): SignatureInfo {
  const digest = createHash('sha256').update(bundleName).digest();
  return {
    appId: `${bundleName}_${digest.toString('base64')}`,
    fingerprint: digest.toString('hex').toUpperCase(),
    appIdentifier: String(digest.readBigUInt64BE() >> 1n),
  };
}
