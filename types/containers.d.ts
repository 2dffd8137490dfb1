// The containers of ArkTS.

declare module '@ohos.util.ArrayList' {
  export { ArrayList as default } from '#src/system/arkts/containers/list-containers';
}
declare module '@ohos.util.LinkedList' {
  export { LinkedList as default } from '#src/system/arkts/containers/list-containers';
}
declare module '@ohos.util.List' {
  export { List as default } from '#src/system/arkts/containers/list-containers';
}
declare module '@ohos.util.Vector' {
  export { Vector as default } from '#src/system/arkts/containers/list-containers';
}
declare module '@ohos.util.Deque' {
  export { Deque as default } from '#src/system/arkts/containers/queues';
}
declare module '@ohos.util.Queue' {
  export { Queue as default } from '#src/system/arkts/containers/queues';
}
declare module '@ohos.util.Stack' {
  export { Stack as default } from '#src/system/arkts/containers/queues';
}
declare module '@ohos.util.HashMap' {
  export { HashMap as default } from '#src/system/arkts/containers/hashed';
}
declare module '@ohos.util.HashSet' {
  export { HashSet as default } from '#src/system/arkts/containers/hashed';
}
declare module '@ohos.util.LightWeightMap' {
  export { LightWeightMap as default } from '#src/system/arkts/containers/light-weight';
}
declare module '@ohos.util.LightWeightSet' {
  export { LightWeightSet as default } from '#src/system/arkts/containers/light-weight';
}
declare module '@ohos.util.PlainArray' {
  export { PlainArray as default } from '#src/system/arkts/containers/plain-array';
}
declare module '@ohos.util.TreeMap' {
  export { TreeMap as default } from '#src/system/arkts/containers/trees';
}
declare module '@ohos.util.TreeSet' {
  export { TreeSet as default } from '#src/system/arkts/containers/trees';
}
declare module '@kit.ArkTS' {
  export { default as ArrayList } from '@ohos.util.ArrayList';
  export { default as LinkedList } from '@ohos.util.LinkedList';
  export { default as List } from '@ohos.util.List';
  export { default as Vector } from '@ohos.util.Vector';
  export { default as Deque } from '@ohos.util.Deque';
  export { default as Queue } from '@ohos.util.Queue';
  export { default as Stack } from '@ohos.util.Stack';
  export { default as HashMap } from '@ohos.util.HashMap';
  export { default as HashSet } from '@ohos.util.HashSet';
  export { default as LightWeightMap } from '@ohos.util.LightWeightMap';
  export { default as LightWeightSet } from '@ohos.util.LightWeightSet';
  export { default as PlainArray } from '@ohos.util.PlainArray';
  export { default as TreeMap } from '@ohos.util.TreeMap';
  export { default as TreeSet } from '@ohos.util.TreeSet';
}
