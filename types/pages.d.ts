// These serve pages, which `tsc` does not read. Like their members in the kit, they are untyped.

declare module '@ohos.display' {
  export { display as default } from '@kit.ArkUI';
}
declare module '@ohos.mediaquery' {
  export { mediaquery as default } from '@kit.ArkUI';
}
declare module '@ohos.prompt' {
  export { prompt as default } from '@kit.ArkUI';
}
declare module '@ohos.promptAction' {
  export { promptAction as default } from '@kit.ArkUI';
}
declare module '@system.prompt' {
  export { prompt as default } from '@kit.ArkUI';
}
declare module '@system.router' {
  export { router as default } from '@kit.ArkUI';
}
