// Each emulated module, declared as the emulator's own source declares it.

declare module '@ohos.data.distributedKVStore' {
  export * from '#platform/kv/api';
  export * as default from '#platform/kv/api';
}
declare module '@ohos.data.preferences' {
  export * from '#platform/preferences/api';
  export * as default from '#platform/preferences/api';
}
declare module '@ohos.data.relationalStore' {
  export * from '#platform/relational/api';
  export * as default from '#platform/relational/api';
}
declare module '@ohos.data.dataSharePredicates' {
  export * from '#platform/data-share-predicates/api';
  export * as default from '#platform/data-share-predicates/api';
}
declare module '@ohos.distributedDeviceManager' {
  export * from '#platform/device-manager/api';
  export * as default from '#platform/device-manager/api';
}
declare module '@ohos.abilityAccessCtrl' {
  export * from '#platform/access-control/api';
  export * as default from '#platform/access-control/api';
}
declare module '@ohos.ability.featureAbility' {
  export * from '#platform/ability/feature-ability/api';
  export * as default from '#platform/ability/feature-ability/api';
}
declare module '@ohos.app.ability.AbilityConstant' {
  export * from '#platform/ability/ability-constant';
  export * as default from '#platform/ability/ability-constant';
}
declare module '@ohos.app.ability.abilityDelegatorRegistry' {
  export * from '#platform/test-kit/api';
  export * as default from '#platform/test-kit/api';
}
declare module '@ohos.application.abilityDelegatorRegistry' {
  export * from '#platform/test-kit/api';
  export * as default from '#platform/test-kit/api';
}
declare module '@ohos.app.ability.common' {
  export * from '#platform/ability/common';
  export * as default from '#platform/ability/common';
}
declare module '@ohos.app.ability.contextConstant' {
  export * from '#platform/ability/context-constant';
  export * as default from '#platform/ability/context-constant';
}
declare module '@ohos.buffer' {
  export * from '#platform/arkts/buffer';
  export * as default from '#platform/arkts/buffer';
}
declare module '@ohos.bundle.bundleManager' {
  export * from '#platform/bundle-manager/api';
  export * as default from '#platform/bundle-manager/api';
}
declare module '@ohos.deviceInfo' {
  export * from '#platform/device-info/api';
  export * as default from '#platform/device-info/api';
}
declare module '@ohos.events.emitter' {
  export * from '#platform/emitter/api';
  export * as default from '#platform/emitter/api';
}
declare module '@ohos.file.fs' {
  export * from '#platform/file/api';
  export * as default from '#platform/file/api';
}
declare module '@ohos.hilog' {
  export * from '#platform/hilog/api';
  export * as default from '#platform/hilog/api';
}
declare module '@ohos.util' {
  export * from '#platform/arkts/util/api';
  export * as default from '#platform/arkts/util/api';
}
declare module '@ohos.util.json' {
  export * from '#platform/arkts/json';
  export * as default from '#platform/arkts/json';
}
declare module '@ohos.window' {
  export * from '#platform/arkui/window-api';
  export * as default from '#platform/arkui/window-api';
}
declare module '@ohos.app.ability.AbilityStage' {
  export { AbilityStage as default } from '#platform/ability/ability-stage';
}
declare module '@ohos.app.ability.UIAbility' {
  export { UIAbility as default } from '#platform/ability/ui-ability';
}
declare module '@ohos.app.ability.Want' {
  export { Want as default } from '#platform/ability/want';
}
declare module '@ohos.application.Want' {
  export { Want as default } from '#platform/ability/want';
}
declare module '@ohos.util.ArrayList' {
  export { ArrayList as default } from '#platform/arkts/array-list';
}
declare module '@ohos.util.HashMap' {
  export { HashMap as default } from '#platform/arkts/hash-map';
}
declare module '@ohos.util.HashSet' {
  export { HashSet as default } from '#platform/arkts/hash-set';
}
declare module '@ohos.arkui.StateManagement' {
  export { AppStorageV2, PersistenceV2, Type, UIUtils } from '@kit.ArkUI';
}
declare module '@ohos.arkui.UIContext' {
  export { PromptAction, Router, UIContext } from '@kit.ArkUI';
}
declare module '@ohos.base' {
  import type { BusinessError } from '#platform/common/platform-error';
  export { AsyncCallback, BusinessError, Callback } from '#platform/common/platform-error';
  export type ErrorCallback<T extends Error = BusinessError> = (err: T) => void;
}
declare module '@ohos.data.ValuesBucket' {
  export type ValueType = number | string | boolean;
  export type ValuesBucket = Record<string, ValueType | Uint8Array | null>;
}
