import type { Device } from '../../device/device.js';
import { projectOf } from '../app-project.js';
import { Appearance } from '../resources/appearance.js';
import { type DeclaredAbility, declaredAbilities } from './declared-abilities.js';

export const BUNDLE_CODE_DIR = '/data/storage/el1/bundle';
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
  readonly label: string;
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
  const { bundleName } = device;
  return {
    name: bundleName,
    label: projectOf(device)?.label ?? '$string:app_name',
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

export function abilityInfoOf(device: Device, declared: DeclaredAbility): AbilityInfo {
  const { name, moduleName, declaration } = declared;
  const applicationInfo = applicationInfoOf(device);
  return {
    name,
    bundleName: applicationInfo.name,
    moduleName,
    label: declaration?.label ?? '',
    enabled: true,
    exported: declaration?.exported ?? true,
    applicationInfo,
  };
}

export function hapModuleInfoOf(device: Device, name: string): HapModuleInfo {
  const abilities = declaredAbilities(device).filter(({ moduleName }) => moduleName === name);
  const main = projectOf(device)?.modules.find((module) => module.name === name)?.mainAbility;
  return {
    name,
    mainElementName: (main ?? abilities[0])?.name ?? '',
    abilitiesInfo: abilities.map((declared) => abilityInfoOf(device, declared)),
  };
}

export function versionOf(device: Device): { code: number; name: string } {
  const project = projectOf(device);
  return { code: project?.versionCode ?? 1_000_000, name: project?.versionName ?? '1.0.0' };
}

export function configurationOf(device: Device): Configuration {
  const { language, dark } = device.service(Appearance).choice;
  return { language, colorMode: dark ? 0 : 1, direction: 0 };
}
