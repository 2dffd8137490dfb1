// Any value can be imported from these, as `any`.
declare module '@kit.*';
declare module '@ohos.*';
declare module '@system.*';
declare module '@hms.*';
declare module '@arkts.*';
declare module '*.so';
declare module '*.ets';
