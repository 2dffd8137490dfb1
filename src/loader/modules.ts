import { describeValue } from '../base/text.js';
import type { Device } from '../device/device.js';
import * as AbilityConstant from '../system/ability/ability-constant.js';
import { AbilityStage } from '../system/ability/ability-stage.js';
import { applicationModule } from '../system/ability/application/module.js';
import * as ConfigurationConstant from '../system/ability/configuration-constant.js';
import * as contextConstant from '../system/ability/context-constant.js';
import { featureAbilityModule } from '../system/ability/feature-ability/module.js';
import { StartupTask } from '../system/ability/startup-task.js';
import { UIAbility } from '../system/ability/ui-ability.js';
import { Want } from '../system/ability/want.js';
import * as wantConstant from '../system/ability/want-constant.js';
import * as rpc from '../system/rpc/api.js';
import { accessControlModule } from '../system/access-control/module.js';
import { dataObjectModule } from '../data/objects/api/module.js';
import * as dataSharePredicates from '../data/kv/api/data-share-predicates/api.js';
import { OLDER_MODULES } from '../data/older/modules.js';
import * as buffer from '../system/arkts/buffer.js';
import { CONTAINER_KIT, CONTAINER_MODULES } from '../system/arkts/containers/modules.js';
import * as json from '../system/arkts/json.js';
import * as util from '../system/arkts/util/api.js';
import { arkUiKitModule } from '../system/arkui/kit-module.js';
import { mediaQueryModule } from '../system/arkui/media-query.js';
import {
  displayModule,
  promptModule,
  routerModule,
  windowModule,
} from '../system/arkui/screen-modules.js';
import { observerModule } from '../system/arkui/ui-observer.js';
import { bundleManagerModule } from '../system/bundle-manager/module.js';
import { commonEventModule } from '../system/common-events.js';
import { cryptoModule } from '../system/crypto/module.js';
import { systemDateTimeModule } from '../system/locale/date-time.js';
import { i18nModule } from '../system/locale/i18n.js';
import { intlModule } from '../system/locale/intl.js';
import { pasteboardModule } from '../system/pasteboard.js';
import { deviceInfoModule } from '../system/device-info/module.js';
import { emitterModule } from '../system/emitter/module.js';
import { fileIoModule } from '../system/file/module.js';
import { fileUriModule } from '../system/file/file-uri.js';
import { olderBundleModule } from '../system/bundle-manager/older-module.js';
import { hilogModule } from '../system/hilog/module.js';
import { deviceManagerModule } from '../system/device-manager/module.js';
import { olderDeviceManagerModule } from '../system/device-manager/older/module.js';
import { kvModule } from '../data/kv/api/module.js';
import { SHARING_MODULES } from './sharing-modules.js';
import { ModuleCache, type ModuleFactory } from './module-cache.js';
import { preferencesModule } from '../data/preferences/api/module.js';
import { relationalStoreModule } from '../data/relational/api/module.js';
import { resourceManagerModule } from '../system/resources/resource-manager.js';
import { suppliedFor } from '../system/stand-ins/registry.js';
import { uiTestModule } from '../system/test-kit/ui-test/module.js';
import { delegatorRegistryModule } from '../system/test-kit/module.js';

export type { ModuleFactory };

const typesOnly = (): object => ({});

/** Every emulated module. A namespace's members are its named exports too. */
export const MODULES = {
  // Data
  '@ohos.data.dataSharePredicates': () => dataSharePredicates,
  '@ohos.data.distributedDataObject': dataObjectModule,
  '@ohos.data.distributedKVStore': kvModule,
  '@ohos.data.preferences': preferencesModule,
  '@ohos.data.relationalStore': relationalStoreModule,
  ...OLDER_MODULES,
  ...SHARING_MODULES,

  // Other devices, and the permission to reach them
  '@ohos.abilityAccessCtrl': accessControlModule,
  '@ohos.distributedDeviceManager': deviceManagerModule,
  '@ohos.distributedHardware.deviceManager': olderDeviceManagerModule,

  // Abilities
  '@ohos.ability.featureAbility': featureAbilityModule,
  '@ohos.app.ability.AbilityConstant': () => AbilityConstant,
  '@ohos.app.ability.AbilityStage': () => AbilityStage,
  '@ohos.app.ability.ConfigurationConstant': () => ConfigurationConstant,
  '@ohos.app.ability.UIAbility': () => UIAbility,
  '@ohos.app.ability.Want': () => Want,
  '@ohos.app.ability.abilityDelegatorRegistry': delegatorRegistryModule,
  '@ohos.app.ability.application': applicationModule,
  '@ohos.app.ability.common': typesOnly,
  '@ohos.app.ability.contextConstant': () => contextConstant,
  '@ohos.app.ability.wantConstant': () => wantConstant,
  '@ohos.app.appstartup.StartupTask': () => StartupTask,
  '@ohos.rpc': () => rpc,

  // The window and its pages
  '@kit.ArkUI': arkUiKitModule,
  '@ohos.arkui.observer': observerModule,
  '@ohos.display': displayModule,
  '@ohos.mediaquery': mediaQueryModule,
  '@ohos.promptAction': promptModule,
  '@ohos.router': routerModule,
  '@ohos.window': windowModule,

  // System services and the language's library
  '@kit.TestKit': uiTestModule,
  '@ohos.base': typesOnly,
  '@ohos.buffer': () => buffer,
  '@ohos.bundle': olderBundleModule,
  '@ohos.bundle.bundleManager': bundleManagerModule,
  '@ohos.commonEventManager': commonEventModule,
  '@ohos.deviceInfo': deviceInfoModule,
  '@ohos.events.emitter': emitterModule,
  '@ohos.file.fileuri': fileUriModule,
  '@ohos.file.fs': fileIoModule,
  '@ohos.hilog': hilogModule,
  '@ohos.i18n': i18nModule,
  '@ohos.intl': intlModule,
  '@ohos.pasteboard': pasteboardModule,
  '@ohos.resourceManager': resourceManagerModule,
  '@ohos.security.cryptoFramework': cryptoModule,
  '@ohos.systemDateTime': systemDateTimeModule,
  '@ohos.util': () => util,
  ...CONTAINER_MODULES,
  '@ohos.util.json': () => json,
} satisfies Record<string, ModuleFactory>;

/** Other spellings of a module. */
export const ALIASES = {
  '@ohos.UiTest': '@kit.TestKit',
  '@ohos.uitest': '@kit.TestKit',
  '@ohos.application.abilityDelegatorRegistry': '@ohos.app.ability.abilityDelegatorRegistry',
  '@ohos.arkui.StateManagement': '@kit.ArkUI',
  '@ohos.arkui.advanced.SegmentButton': '@kit.ArkUI',
  '@ohos.arkui.advanced.SegmentButtonV2': '@kit.ArkUI',
  '@ohos.arkui.node': '@kit.ArkUI',
  '@ohos.prompt': '@ohos.promptAction',
  '@ohos.systemTime': '@ohos.systemDateTime',
  '@system.prompt': '@ohos.promptAction',
  '@system.router': '@ohos.router',
  '@ohos.application.Ability': '@ohos.app.ability.UIAbility',
  '@ohos.application.AbilityConstant': '@ohos.app.ability.AbilityConstant',
  '@ohos.application.AbilityStage': '@ohos.app.ability.AbilityStage',
  '@ohos.application.context': '@ohos.app.ability.common',
  '@ohos.application.Want': '@ohos.app.ability.Want',
} as const;

/** The members of each kit that are emulated, and the module that each one is. */
export const KITS = {
  '@kit.AbilityKit': {
    AbilityConstant: '@ohos.app.ability.AbilityConstant',
    AbilityStage: '@ohos.app.ability.AbilityStage',
    ConfigurationConstant: '@ohos.app.ability.ConfigurationConstant',
    StartupTask: '@ohos.app.appstartup.StartupTask',
    UIAbility: '@ohos.app.ability.UIAbility',
    Want: '@ohos.app.ability.Want',
    abilityAccessCtrl: '@ohos.abilityAccessCtrl',
    application: '@ohos.app.ability.application',
    bundleManager: '@ohos.bundle.bundleManager',
    common: '@ohos.app.ability.common',
    contextConstant: '@ohos.app.ability.contextConstant',
    featureAbility: '@ohos.ability.featureAbility',
    wantConstant: '@ohos.app.ability.wantConstant',
  },
  '@kit.ArkData': {
    commonType: '@ohos.data.commonType',
    dataSharePredicates: '@ohos.data.dataSharePredicates',
    distributedDataObject: '@ohos.data.distributedDataObject',
    distributedKVStore: '@ohos.data.distributedKVStore',
    preferences: '@ohos.data.preferences',
    relationalStore: '@ohos.data.relationalStore',
    sendablePreferences: '@ohos.data.sendablePreferences',
    sendableRelationalStore: '@ohos.data.sendableRelationalStore',
  },
  '@kit.ArkTS': {
    ...CONTAINER_KIT,
    JSON: '@ohos.util.json',
    buffer: '@ohos.buffer',
    collections: '@arkts.collections',
    lang: '@arkts.lang',
    taskpool: '@ohos.taskpool',
    util: '@ohos.util',
    worker: '@ohos.worker',
  },
  '@kit.ArkUI': {
    display: '@ohos.display',
    mediaquery: '@ohos.mediaquery',
    prompt: '@ohos.promptAction',
    promptAction: '@ohos.promptAction',
    router: '@ohos.router',
    uiObserver: '@ohos.arkui.observer',
    window: '@ohos.window',
  },
  '@kit.BasicServicesKit': {
    commonEventManager: '@ohos.commonEventManager',
    deviceInfo: '@ohos.deviceInfo',
    emitter: '@ohos.events.emitter',
    pasteboard: '@ohos.pasteboard',
    systemDateTime: '@ohos.systemDateTime',
    systemTime: '@ohos.systemDateTime',
  },
  '@kit.CoreFileKit': { fileIo: '@ohos.file.fs', fileUri: '@ohos.file.fileuri' },
  '@kit.CryptoArchitectureKit': { cryptoFramework: '@ohos.security.cryptoFramework' },
  '@kit.DistributedServiceKit': {
    deviceManager: '@ohos.distributedHardware.deviceManager',
    distributedDeviceManager: '@ohos.distributedDeviceManager',
  },
  '@kit.IPCKit': { rpc: '@ohos.rpc' },
  '@kit.LocalizationKit': {
    i18n: '@ohos.i18n',
    intl: '@ohos.intl',
    resourceManager: '@ohos.resourceManager',
  },
  '@kit.PerformanceAnalysisKit': { hilog: '@ohos.hilog' },
  '@kit.TestKit': { abilityDelegatorRegistry: '@ohos.app.ability.abilityDelegatorRegistry' },
} as const;

type DefaultExport<S> = S extends keyof typeof MODULES ? ReturnType<(typeof MODULES)[S]> : unknown;
type WithDefault<T> = T & { default: T };
type KitMembers<Kit> = { -readonly [Name in keyof Kit]: DefaultExport<Kit[Name]> };

/** What `device.require` returns for the specifier `S`. */
export type ModuleExports<S extends string> = S extends keyof typeof KITS
  ? WithDefault<KitMembers<(typeof KITS)[S]> & DefaultExport<S>>
  : S extends keyof typeof ALIASES
    ? ModuleExports<(typeof ALIASES)[S]>
    : S extends keyof typeof MODULES
      ? DefaultExport<S> extends abstract new (...args: never) => unknown
        ? { default: DefaultExport<S> }
        : WithDefault<DefaultExport<S>>
      : Record<string, unknown>;

const PLATFORM_SPECIFIER = /^(@(kit|ohos|system|hms|arkts)\.[\w.]+|lib[\w.+-]+\.so)$/;

/** Whether an import is the platform's to answer, rather than a file or a package. */
export function isPlatformModule(specifier: string, device?: Device): boolean {
  return PLATFORM_SPECIFIER.test(specifier) || suppliedFor(device, specifier).length > 0;
}

/**
 * The exports of a platform module, bound to `device`. The object answers to any name: what is not
 * emulated is a placeholder, which `Object.keys` does not list.
 */
export function requireModule(device: Device, specifier: string): Record<string, unknown> {
  if (typeof specifier !== 'string' || !isPlatformModule(specifier, device)) {
    throw new TypeError(
      `require takes a platform module such as '@kit.ArkData', not ${describeValue(specifier)}. ` +
        "Use load for the app's own files.",
    );
  }
  return device.service(DeviceModules).exportsOf(specifier);
}

/** Stands for a package that cannot be loaded: every export is a placeholder. */
export function placeholderModule(device: Device, specifier: string): Record<string, unknown> {
  return device.service(DeviceModules).exportsOf(specifier);
}

class DeviceModules extends ModuleCache {
  constructor(device: Device) {
    super(device, { modules: MODULES, aliases: ALIASES, kits: KITS });
  }
}
