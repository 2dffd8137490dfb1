// The emulated members of each kit. The others are in not-emulated.d.ts.

declare module '@kit.AbilityKit' {
  export { default as AbilityConstant } from '@ohos.app.ability.AbilityConstant';
  export { default as AbilityStage } from '@ohos.app.ability.AbilityStage';
  export { default as ConfigurationConstant } from '@ohos.app.ability.ConfigurationConstant';
  export { default as StartupTask } from '@ohos.app.appstartup.StartupTask';
  export { default as UIAbility } from '@ohos.app.ability.UIAbility';
  export { default as Want } from '@ohos.app.ability.Want';
  export { default as abilityAccessCtrl } from '@ohos.abilityAccessCtrl';
  export { default as application } from '@ohos.app.ability.application';
  export { default as bundleManager } from '@ohos.bundle.bundleManager';
  export { default as common } from '@ohos.app.ability.common';
  export { default as contextConstant } from '@ohos.app.ability.contextConstant';
  export { default as featureAbility } from '@ohos.ability.featureAbility';
  export { default as wantConstant } from '@ohos.app.ability.wantConstant';
  export {
    Callee,
    CalleeCallback,
    Caller,
    OnReleaseCallback,
    OnRemoteStateChangeCallback,
  } from '@ohos.app.ability.UIAbility';
  export { Configuration } from '#src/system/ability/app-info';
  export { Context } from '#src/system/ability/common';
  export { PermissionRequestResult, Permissions } from '@ohos.abilityAccessCtrl';
}
declare module '@kit.ArkData' {
  export { default as dataSharePredicates } from '@ohos.data.dataSharePredicates';
  export { default as distributedDataObject } from '@ohos.data.distributedDataObject';
  export { default as distributedKVStore } from '@ohos.data.distributedKVStore';
  export { default as preferences } from '@ohos.data.preferences';
  export { default as relationalStore } from '@ohos.data.relationalStore';
  export { ValuesBucket, ValueType } from '@ohos.data.ValuesBucket';
}
declare module '@kit.ArkTS' {
  export { default as JSON } from '@ohos.util.json';
  export { default as buffer } from '@ohos.buffer';
  export { default as util } from '@ohos.util';
}
declare module '@kit.ArkUI' {
  export { default as window } from '@ohos.window';
  export { AppStorageV2, Type, UIContext } from '#src/system/arkui/kit-api';
}
declare module '@kit.BasicServicesKit' {
  export { default as deviceInfo } from '@ohos.deviceInfo';
  export { default as emitter } from '@ohos.events.emitter';
  export { AsyncCallback, BusinessError, Callback, ErrorCallback } from '@ohos.base';
}
declare module '@kit.CoreFileKit' {
  export { default as fileIo } from '@ohos.file.fs';
  export { default as fileUri } from '@ohos.file.fileuri';
  export {
    Filter,
    ListFileOptions,
    ReadOptions,
    ReadTextOptions,
    WriteOptions,
  } from '@ohos.file.fs';
}
declare module '@kit.DistributedServiceKit' {
  export { default as deviceManager } from '@ohos.distributedHardware.deviceManager';
  export { default as distributedDeviceManager } from '@ohos.distributedDeviceManager';
}
declare module '@kit.LocalizationKit' {
  export { default as resourceManager } from '@ohos.resourceManager';
}
declare module '@kit.IPCKit' {
  export { default as rpc } from '@ohos.rpc';
}
declare module '@kit.PerformanceAnalysisKit' {
  export { default as hilog } from '@ohos.hilog';
}
declare module '@kit.TestKit' {
  export {
    BY,
    By,
    Component,
    Driver,
    MatchPattern,
    ON,
    On,
    UiComponent,
    UiDriver,
  } from '@ohos.UiTest';
  export { default as abilityDelegatorRegistry } from '@ohos.app.ability.abilityDelegatorRegistry';
}
