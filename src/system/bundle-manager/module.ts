import { createHash } from 'node:crypto';
import type { Device } from '../../device/device.js';
import { API_VERSION, applicationInfoOf, hapModuleInfoOf, versionOf } from '../ability/app-info.js';
import { homeModuleName, projectOf } from '../app-project.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import type * as api from './api.js';
import { BundleFlag } from './api.js';

export function bundleManagerModule(device: Device): typeof api {
  const getBundleInfoForSelf = (...args: unknown[]): Promise<api.BundleInfo> | undefined =>
    asyncCall(device, 'getBundleInfoForSelf', args, ([flags]) => {
      const info = bundleInfoOf(device, flags);
      return () => info;
    });
  return {
    BundleFlag,
    getBundleInfoForSelf: getBundleInfoForSelf as typeof api.getBundleInfoForSelf,
    getBundleInfoForSelfSync: (flags) => syncCall(device, () => bundleInfoOf(device, flags)),
  };
}

export function bundleInfoOf(device: Device, flags: unknown): api.BundleInfo {
  if (typeof flags !== 'number')
    throw parameterError('getBundleInfoForSelf', 'a BundleFlag', flags);
  const asks = (flag: BundleFlag): boolean => (flags & flag) !== 0;
  // The platform's types, too, leave out the null.
  const part = <T>(flag: BundleFlag, value: T): T => (asks(flag) ? value : null) as T;
  const name = device.host.settings.bundleName;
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

function signatureOf(bundleName: string): api.SignatureInfo {
  const digest = createHash('sha256').update(bundleName).digest();
  return {
    appId: `${bundleName}_${digest.toString('base64')}`,
    fingerprint: digest.toString('hex').toUpperCase(),
    appIdentifier: String(digest.readBigUInt64BE() >> 1n),
  };
}
