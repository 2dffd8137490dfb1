// Each emulated module, declared as the emulator's own source declares it.

declare module '@ohos.data.distributedKVStore' {
  export * from '#src/data/kv/api/api';
  export * as default from '#src/data/kv/api/api';
}
declare module '@ohos.data.distributedDataObject' {
  export * from '#src/data/objects/api/api';
  export * as default from '#src/data/objects/api/api';
}
declare module '@ohos.data.preferences' {
  export * from '#src/data/preferences/api/api';
  export * as default from '#src/data/preferences/api/api';
}
declare module '@ohos.data.relationalStore' {
  export * from '#src/data/relational/api/api';
  export * as default from '#src/data/relational/api/api';
}
declare module '@ohos.data.dataSharePredicates' {
  export * from '#src/data/kv/api/data-share-predicates/api';
  export * as default from '#src/data/kv/api/data-share-predicates/api';
}
declare module '@ohos.distributedDeviceManager' {
  export * from '#src/system/device-manager/api';
  export * as default from '#src/system/device-manager/api';
}
declare module '@ohos.distributedHardware.deviceManager' {
  export * from '#src/system/device-manager/older/api';
  export * as default from '#src/system/device-manager/older/api';
}
declare module '@ohos.abilityAccessCtrl' {
  export * from '#src/system/access-control/api';
  export * as default from '#src/system/access-control/api';
}
declare module '@ohos.ability.featureAbility' {
  export * from '#src/system/ability/feature-ability/api';
  export * as default from '#src/system/ability/feature-ability/api';
}
declare module '@ohos.app.ability.AbilityConstant' {
  export * from '#src/system/ability/ability-constant';
  export * as default from '#src/system/ability/ability-constant';
}
declare module '@ohos.app.ability.abilityDelegatorRegistry' {
  export * from '#src/system/test-kit/api';
  export * as default from '#src/system/test-kit/api';
}
declare module '@ohos.application.abilityDelegatorRegistry' {
  export * from '#src/system/test-kit/api';
  export * as default from '#src/system/test-kit/api';
}
declare module '@ohos.app.ability.application' {
  export * from '#src/system/ability/application/api';
  export * as default from '#src/system/ability/application/api';
}
declare module '@ohos.app.ability.common' {
  export * from '#src/system/ability/common';
  export * as default from '#src/system/ability/common';
}
declare module '@ohos.app.ability.ConfigurationConstant' {
  export * from '#src/system/ability/configuration-constant';
  export * as default from '#src/system/ability/configuration-constant';
}
declare module '@ohos.app.ability.contextConstant' {
  export * from '#src/system/ability/context-constant';
  export * as default from '#src/system/ability/context-constant';
}
declare module '@ohos.app.ability.wantConstant' {
  export * from '#src/system/ability/want-constant';
  export * as default from '#src/system/ability/want-constant';
}
declare module '@ohos.application.AbilityConstant' {
  export * from '#src/system/ability/ability-constant';
  export * as default from '#src/system/ability/ability-constant';
}
declare module '@ohos.application.context' {
  export * from '#src/system/ability/common';
  export * as default from '#src/system/ability/common';
}
declare module '@ohos.rpc' {
  export * from '#src/system/rpc/api';
  export * as default from '#src/system/rpc/api';
}
declare module '@ohos.buffer' {
  export * from '#src/system/arkts/buffer';
  export * as default from '#src/system/arkts/buffer';
}
declare module '@ohos.bundle.bundleManager' {
  export * from '#src/system/bundle-manager/api';
  export * as default from '#src/system/bundle-manager/api';
}
declare module '@ohos.bundle' {
  export * from '#src/system/bundle-manager/older-api';
  export * as default from '#src/system/bundle-manager/older-api';
}
declare module '@ohos.file.fileuri' {
  export * from '#src/system/file/file-uri-api';
  export * as default from '#src/system/file/file-uri-api';
}
declare module '@ohos.deviceInfo' {
  export * from '#src/system/device-info/api';
  export * as default from '#src/system/device-info/api';
}
declare module '@ohos.events.emitter' {
  export * from '#src/system/emitter/api';
  export * as default from '#src/system/emitter/api';
}
declare module '@ohos.file.fs' {
  export * from '#src/system/file/api';
  export * as default from '#src/system/file/api';
}
declare module '@ohos.hilog' {
  export * from '#src/system/hilog/api';
  export * as default from '#src/system/hilog/api';
}
declare module '@ohos.util' {
  export * from '#src/system/arkts/util/api';
  export * as default from '#src/system/arkts/util/api';
}
declare module '@ohos.util.json' {
  export * from '#src/system/arkts/json';
  export * as default from '#src/system/arkts/json';
}
declare module '@ohos.window' {
  export * from '#src/system/arkui/window-api';
  export * as default from '#src/system/arkui/window-api';
}
declare module '@ohos.app.ability.AbilityStage' {
  export { AbilityStage as default } from '#src/system/ability/ability-stage';
}
declare module '@ohos.app.appstartup.StartupTask' {
  export { StartupTask as default } from '#src/system/ability/startup-task';
}
declare module '@ohos.app.ability.UIAbility' {
  export { UIAbility as default } from '#src/system/ability/ui-ability';
  export { Callee, CalleeCallback } from '#src/system/ability/callee';
  export {
    Caller,
    OnReleaseCallback,
    OnRemoteStateChangeCallback,
  } from '#src/system/ability/caller';
}
declare module '@ohos.application.Ability' {
  export { default, Callee, Caller } from '@ohos.app.ability.UIAbility';
}
declare module '@ohos.application.AbilityStage' {
  export { default } from '@ohos.app.ability.AbilityStage';
}
declare module '@ohos.app.ability.Want' {
  export { Want as default } from '#src/system/ability/want';
}
declare module '@ohos.application.Want' {
  export { Want as default } from '#src/system/ability/want';
}
declare module '@ohos.arkui.StateManagement' {
  export { AppStorageV2, PersistenceV2, Type, UIUtils } from '@kit.ArkUI';
}
declare module '@ohos.arkui.UIContext' {
  export { PromptAction, Router, UIContext } from '@kit.ArkUI';
}
declare module '@ohos.base' {
  import type { BusinessError } from '#src/platform/platform-error';
  export { AsyncCallback, BusinessError, Callback } from '#src/platform/platform-error';
  export type ErrorCallback<T extends Error = BusinessError> = (err: T) => void;
}
declare module '@ohos.data.ValuesBucket' {
  export type ValueType = number | string | boolean;
  export type ValuesBucket = Record<string, ValueType | Uint8Array | null>;
}
declare module '@ohos.resourceManager' {
  export * from '#src/system/resources/api';
  export * as default from '#src/system/resources/api';
}
declare module '@ohos.UiTest' {
  export * from '#src/system/test-kit/ui-test/api';
  export * as default from '#src/system/test-kit/ui-test/api';
}
declare module '@ohos.uitest' {
  export * from '@ohos.UiTest';
  export { default } from '@ohos.UiTest';
}
