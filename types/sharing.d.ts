// Tasks, and what they share.

declare module '@arkts.collections' {
  export * from '#src/system/arkts/collections';
  export * as default from '#src/system/arkts/collections';
}
declare module '@arkts.lang' {
  export * from '#src/system/arkts/lang';
  export * as default from '#src/system/arkts/lang';
}
declare module '@ohos.taskpool' {
  export * from '#src/system/arkts/taskpool/api';
  export * as default from '#src/system/arkts/taskpool/api';
}
declare module '@ohos.worker' {
  export * from '#src/system/arkts/worker/api';
  export * as default from '#src/system/arkts/worker/api';
}
declare module '@ohos.data.commonType' {
  export * from '#src/data/objects/api/common-type';
  export * as default from '#src/data/objects/api/common-type';
}
declare module '@ohos.data.sendablePreferences' {
  export * from '#src/data/preferences/api/sendable-api';
  export * as default from '#src/data/preferences/api/sendable-api';
}
declare module '@ohos.data.sendableRelationalStore' {
  export * from '#src/data/relational/api/sendable-module';
  export * as default from '#src/data/relational/api/sendable-module';
}
declare module '@kit.ArkData' {
  export { default as commonType } from '@ohos.data.commonType';
  export { default as sendablePreferences } from '@ohos.data.sendablePreferences';
  export { default as sendableRelationalStore } from '@ohos.data.sendableRelationalStore';
}
declare module '@kit.ArkTS' {
  export { default as collections } from '@arkts.collections';
  export { default as lang } from '@arkts.lang';
  export { default as taskpool } from '@ohos.taskpool';
  export { default as worker } from '@ohos.worker';
}
