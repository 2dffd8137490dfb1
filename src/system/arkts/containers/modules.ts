import { HashMap, HashSet } from './hashed.js';
import { LightWeightMap, LightWeightSet } from './light-weight.js';
import { ArrayList, LinkedList, List, Vector } from './list-containers.js';
import { PlainArray } from './plain-array.js';
import { Deque, Queue, Stack } from './queues.js';
import { TreeMap, TreeSet } from './trees.js';

/** The containers' rows of the module table. */
export const CONTAINER_MODULES = {
  '@ohos.util.ArrayList': () => ArrayList,
  '@ohos.util.Deque': () => Deque,
  '@ohos.util.HashMap': () => HashMap,
  '@ohos.util.HashSet': () => HashSet,
  '@ohos.util.LightWeightMap': () => LightWeightMap,
  '@ohos.util.LightWeightSet': () => LightWeightSet,
  '@ohos.util.LinkedList': () => LinkedList,
  '@ohos.util.List': () => List,
  '@ohos.util.PlainArray': () => PlainArray,
  '@ohos.util.Queue': () => Queue,
  '@ohos.util.Stack': () => Stack,
  '@ohos.util.TreeMap': () => TreeMap,
  '@ohos.util.TreeSet': () => TreeSet,
  '@ohos.util.Vector': () => Vector,
};

/** Their names in `@kit.ArkTS`. */
export const CONTAINER_KIT = {
  ArrayList: '@ohos.util.ArrayList',
  Deque: '@ohos.util.Deque',
  HashMap: '@ohos.util.HashMap',
  HashSet: '@ohos.util.HashSet',
  LightWeightMap: '@ohos.util.LightWeightMap',
  LightWeightSet: '@ohos.util.LightWeightSet',
  LinkedList: '@ohos.util.LinkedList',
  List: '@ohos.util.List',
  PlainArray: '@ohos.util.PlainArray',
  Queue: '@ohos.util.Queue',
  Stack: '@ohos.util.Stack',
  TreeMap: '@ohos.util.TreeMap',
  TreeSet: '@ohos.util.TreeSet',
  Vector: '@ohos.util.Vector',
} as const;
