import type { Device } from '../../device/device.js';

/** The app has one module with one ability, named as a new DevEco project names them. */
export const MODULE_NAME = 'entry';
const ABILITY_NAME = 'EntryAbility';
export const BUNDLE_CODE_DIR = '/data/storage/el1/bundle';
export const APP_VERSION = { code: 1_000_000, name: '1.0.0' } as const;
export const API_VERSION = 20;

/** Describes the app. */
export interface ApplicationInfo {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly process: string;
  readonly codePath: string;
  readonly enabled: boolean;
  readonly removable: boolean;
  readonly systemApp: boolean;
  readonly debug: boolean;
  readonly appProvisionType: string;
  readonly appIndex: number;
  readonly accessTokenId: number;
  readonly uid: number;
}

/** Describes an ability. */
export interface AbilityInfo {
  readonly name: string;
  readonly bundleName: string;
  readonly moduleName: string;
  readonly enabled: boolean;
  readonly exported: boolean;
  readonly applicationInfo: ApplicationInfo;
}

/** Describes a module of the app. */
export interface HapModuleInfo {
  readonly name: string;
  readonly mainElementName: string;
  readonly abilitiesInfo: AbilityInfo[];
}

/** The system settings that an app is told of. */
export interface Configuration {
  language?: string;
  colorMode?: number;
  direction?: number;
}

export function applicationInfoOf(device: Device): ApplicationInfo {
  const { bundleName } = device.host.settings;
  return {
    name: bundleName,
    label: '$string:app_name',
    description: '',
    process: bundleName,
    codePath: BUNDLE_CODE_DIR,
    enabled: true,
    removable: true,
    systemApp: false,
    debug: true,
    appProvisionType: 'debug',
    appIndex: 0,
    accessTokenId: 0x2000_0001,
    uid: 20_010_001,
  };
}

export function abilityInfoOf(device: Device): AbilityInfo {
  const applicationInfo = applicationInfoOf(device);
  return {
    name: ABILITY_NAME,
    bundleName: applicationInfo.name,
    moduleName: MODULE_NAME,
    enabled: true,
    exported: true,
    applicationInfo,
  };
}

export function hapModuleInfoOf(device: Device): HapModuleInfo {
  return {
    name: MODULE_NAME,
    mainElementName: ABILITY_NAME,
    abilitiesInfo: [abilityInfoOf(device)],
  };
}

export function defaultConfiguration(): Configuration {
  return { language: 'en-US', colorMode: 1, direction: 0 };
}
