import type { PlatformModules } from '../platform/platform-module.js';
import * as abilityConstant from './ability/ability-constant.js';
import * as abilityStage from './ability/ability-stage.js';
import * as application from './ability/application/module.js';
import * as common from './ability/common.js';
import * as configurationConstant from './ability/configuration-constant.js';
import * as contextConstant from './ability/context-constant.js';
import * as featureAbility from './ability/feature-ability/module.js';
import * as startupTask from './ability/startup-task.js';
import * as uiAbility from './ability/ui-ability.js';
import * as wantConstant from './ability/want-constant.js';
import * as want from './ability/want.js';
import * as accessControl from './access-control/module.js';
import * as buffer from './arkts/buffer.js';
import * as collections from './arkts/collections.js';
import * as lang from './arkts/lang.js';
import * as display from './arkui/display-module.js';
import * as arkUi from './arkui/kit-module.js';
import * as mediaQuery from './arkui/media-query.js';
import * as observer from './arkui/observer-module.js';
import * as prompt from './arkui/prompt-module.js';
import * as router from './arkui/router-module.js';
import * as window from './arkui/window-module.js';
import * as baseTypes from './base-types.js';
import * as deviceInfo from './device-info/module.js';
import * as deviceManager from './device-manager/module.js';
import * as emitter from './emitter/module.js';
import * as fileIo from './file/module.js';
import * as hilog from './hilog/module.js';
import * as dateTime from './locale/date-time.js';
import * as resourceManager from './resources/module.js';
import * as rpc from './rpc/api.js';
import * as onFirstUse from './on-first-use.js';

/** The descriptor of every module that stores no app data. */
export const SYSTEM_MODULES = {
  // Abilities
  '@ohos.ability.featureAbility': { api: featureAbility, kit: 'AbilityKit' },
  '@ohos.app.ability.AbilityConstant': {
    api: abilityConstant,
    kit: 'AbilityKit',
    aliases: ['@ohos.application.AbilityConstant'],
  },
  '@ohos.app.ability.AbilityStage': {
    api: abilityStage,
    kit: 'AbilityKit',
    isClass: true,
    aliases: ['@ohos.application.AbilityStage'],
  },
  '@ohos.app.ability.ConfigurationConstant': { api: configurationConstant, kit: 'AbilityKit' },
  '@ohos.app.ability.UIAbility': {
    api: uiAbility,
    kit: 'AbilityKit',
    isClass: true,
    aliases: ['@ohos.application.Ability'],
    kitTypes: [
      'Callee',
      'CalleeCallback',
      'Caller',
      'OnReleaseCallback',
      'OnRemoteStateChangeCallback',
    ],
  },
  '@ohos.app.ability.Want': {
    api: want,
    kit: 'AbilityKit',
    isClass: true,
    aliases: ['@ohos.application.Want'],
  },
  '@ohos.app.ability.application': { api: application, kit: 'AbilityKit' },
  '@ohos.app.ability.common': {
    api: common,
    kit: 'AbilityKit',
    aliases: ['@ohos.application.context'],
    kitTypes: ['Configuration', 'Context'],
  },
  '@ohos.app.ability.contextConstant': { api: contextConstant, kit: 'AbilityKit' },
  '@ohos.app.ability.wantConstant': { api: wantConstant, kit: 'AbilityKit' },
  '@ohos.app.appstartup.StartupTask': { api: startupTask, kit: 'AbilityKit', isClass: true },
  '@ohos.bundle': { api: onFirstUse.olderBundle },
  '@ohos.bundle.bundleManager': { api: onFirstUse.bundleManager, kit: 'AbilityKit' },
  '@ohos.rpc': { api: rpc, kit: 'IPCKit' },

  // Other devices, and the permission to reach them
  '@ohos.abilityAccessCtrl': {
    api: accessControl,
    kit: 'AbilityKit',
    kitTypes: ['PermissionRequestResult', 'Permissions'],
  },
  '@ohos.continuation.continuationManager': { api: onFirstUse.continuation, kit: 'AbilityKit' },
  '@ohos.distributedDeviceManager': { api: deviceManager, kit: 'DistributedServiceKit' },
  '@ohos.distributedHardware.deviceManager': {
    api: onFirstUse.olderDevices,
    kit: 'DistributedServiceKit',
  },

  // The internet, and the user's own files
  '@ohos.file.photoAccessHelper': { api: onFirstUse.photos, kit: 'MediaLibraryKit' },
  '@ohos.file.picker': { api: onFirstUse.picker, kit: 'CoreFileKit' },
  '@ohos.net.connection': { api: onFirstUse.connection, kit: 'NetworkKit' },
  '@ohos.net.http': { api: onFirstUse.http, kit: 'NetworkKit' },

  // The window and its pages
  '@kit.UIDesignKit': { api: onFirstUse.design },
  '@kit.ArkUI': {
    api: arkUi,
    aliases: [
      '@ohos.arkui.StateManagement',
      '@ohos.arkui.UIContext',
      '@ohos.arkui.advanced.SegmentButton',
      '@ohos.arkui.advanced.SegmentButtonV2',
      '@ohos.arkui.node',
    ],
  },
  '@ohos.arkui.observer': { api: observer, kit: 'ArkUI', names: ['uiObserver'] },
  '@ohos.display': { api: display, kit: 'ArkUI' },
  '@ohos.mediaquery': { api: mediaQuery, kit: 'ArkUI' },
  '@ohos.promptAction': {
    api: prompt,
    kit: 'ArkUI',
    names: ['promptAction', 'prompt'],
    aliases: ['@ohos.prompt', '@system.prompt'],
  },
  '@ohos.router': { api: router, kit: 'ArkUI', aliases: ['@system.router'] },
  '@ohos.window': { api: window, kit: 'ArkUI' },

  // System services
  '@ohos.base': {
    api: baseTypes,
    kit: 'BasicServicesKit',
    names: [],
    kitTypes: ['AsyncCallback', 'BusinessError', 'Callback', 'ErrorCallback'],
  },
  '@ohos.commonEventManager': { api: onFirstUse.commonEvents, kit: 'BasicServicesKit' },
  '@ohos.data.uniformTypeDescriptor': { api: onFirstUse.uniformTypes, kit: 'ArkData' },
  '@ohos.deviceInfo': { api: deviceInfo, kit: 'BasicServicesKit' },
  '@ohos.events.emitter': { api: emitter, kit: 'BasicServicesKit' },
  '@ohos.file.fileuri': { api: onFirstUse.fileUri, kit: 'CoreFileKit', names: ['fileUri'] },
  '@ohos.file.fs': {
    api: fileIo,
    kit: 'CoreFileKit',
    names: ['fileIo'],
    kitTypes: [
      'DfsListeners',
      'Filter',
      'ListFileOptions',
      'ReadOptions',
      'ReadTextOptions',
      'WriteOptions',
    ],
  },
  '@ohos.file.securityLabel': { api: onFirstUse.securityLabel, kit: 'CoreFileKit' },
  '@ohos.hilog': { api: hilog, kit: 'PerformanceAnalysisKit' },
  '@ohos.i18n': { api: onFirstUse.i18n, kit: 'LocalizationKit' },
  '@ohos.intl': { api: onFirstUse.intl, kit: 'LocalizationKit' },
  '@ohos.pasteboard': { api: onFirstUse.pasteboard, kit: 'BasicServicesKit' },
  '@ohos.resourceManager': { api: resourceManager, kit: 'LocalizationKit' },
  '@ohos.security.asset': { api: onFirstUse.asset, kit: 'AssetStoreKit' },
  '@ohos.security.cryptoFramework': { api: onFirstUse.crypto, kit: 'CryptoArchitectureKit' },
  '@ohos.systemDateTime': {
    api: dateTime,
    kit: 'BasicServicesKit',
    names: ['systemDateTime', 'systemTime'],
    aliases: ['@ohos.systemTime'],
  },
  '@ohos.zlib': { api: onFirstUse.zlib, kit: 'BasicServicesKit' },

  // The language's library
  '@arkts.collections': { api: collections, kit: 'ArkTS' },
  '@arkts.lang': { api: lang, kit: 'ArkTS' },
  '@ohos.buffer': { api: buffer, kit: 'ArkTS' },
  '@ohos.taskpool': { api: onFirstUse.taskpool, kit: 'ArkTS' },
  '@ohos.uri': { api: onFirstUse.uri, kit: 'ArkTS' },
  '@ohos.url': { api: onFirstUse.url, kit: 'ArkTS' },
  '@ohos.util': { api: onFirstUse.util, kit: 'ArkTS' },
  '@ohos.util.json': { api: onFirstUse.json, kit: 'ArkTS', names: ['JSON'] },
  '@ohos.worker': { api: onFirstUse.worker, kit: 'ArkTS' },
  '@ohos.util.HashMap': { api: onFirstUse.hashed, kit: 'ArkTS', isClass: true },
  '@ohos.util.HashSet': { api: onFirstUse.hashed, kit: 'ArkTS', isClass: true },
  '@ohos.util.LightWeightMap': { api: onFirstUse.lightWeight, kit: 'ArkTS', isClass: true },
  '@ohos.util.LightWeightSet': { api: onFirstUse.lightWeight, kit: 'ArkTS', isClass: true },
  '@ohos.util.ArrayList': { api: onFirstUse.lists, kit: 'ArkTS', isClass: true },
  '@ohos.util.LinkedList': { api: onFirstUse.lists, kit: 'ArkTS', isClass: true },
  '@ohos.util.List': { api: onFirstUse.lists, kit: 'ArkTS', isClass: true },
  '@ohos.util.Vector': { api: onFirstUse.lists, kit: 'ArkTS', isClass: true },
  '@ohos.util.PlainArray': { api: onFirstUse.plainArray, kit: 'ArkTS', isClass: true },
  '@ohos.util.Deque': { api: onFirstUse.queues, kit: 'ArkTS', isClass: true },
  '@ohos.util.Queue': { api: onFirstUse.queues, kit: 'ArkTS', isClass: true },
  '@ohos.util.Stack': { api: onFirstUse.queues, kit: 'ArkTS', isClass: true },
  '@ohos.util.TreeMap': { api: onFirstUse.trees, kit: 'ArkTS', isClass: true },
  '@ohos.util.TreeSet': { api: onFirstUse.trees, kit: 'ArkTS', isClass: true },

  // Tests
  '@kit.TestKit': { api: onFirstUse.uiTest, aliases: ['@ohos.UiTest', '@ohos.uitest'] },
  '@ohos.app.ability.abilityDelegatorRegistry': {
    api: onFirstUse.delegator,
    kit: 'TestKit',
    aliases: ['@ohos.application.abilityDelegatorRegistry'],
  },
} as const satisfies PlatformModules;
