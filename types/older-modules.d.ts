// The deprecated modules.

declare module '@ohos.data.distributedData' {
  export * from '#src/arkdata/legacy/distributed-data/api';
  export * as default from '#src/arkdata/legacy/distributed-data/api';
}
