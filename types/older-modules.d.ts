// The deprecated modules.

declare module '@ohos.data.distributedData' {
  export * from '#src/arkdata/legacy/distributed-data/api';
  export * as default from '#src/arkdata/legacy/distributed-data/api';
}
declare module '@ohos.data.rdb' {
  export * from '#src/arkdata/legacy/rdb/api';
  export * as default from '#src/arkdata/legacy/rdb/api';
}
declare module '@ohos.data.storage' {
  export * from '#src/arkdata/legacy/storage/api';
  export * as default from '#src/arkdata/legacy/storage/api';
}
declare module '@ohos.fileio' {
  export * from '#src/arkdata/legacy/fileio/api';
  export * as default from '#src/arkdata/legacy/fileio/api';
}
declare module '@system.storage' {
  export { storage as default } from '#src/arkdata/legacy/storage/system-storage';
}
