// The deprecated modules.

declare module '@ohos.data.distributedData' {
  export * from '#src/data/older/distributed-data/api';
  export * as default from '#src/data/older/distributed-data/api';
}
declare module '@ohos.data.rdb' {
  export * from '#src/data/older/rdb/api';
  export * as default from '#src/data/older/rdb/api';
}
declare module '@ohos.data.storage' {
  export * from '#src/data/older/storage/api';
  export * as default from '#src/data/older/storage/api';
}
declare module '@ohos.fileio' {
  export * from '#src/data/older/fileio/api';
  export * as default from '#src/data/older/fileio/api';
}
declare module '@system.storage' {
  export { storage as default } from '#src/data/older/storage/system-storage';
}
