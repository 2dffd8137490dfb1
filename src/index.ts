export type { Behaviour } from './device/behaviour.js';
export type * from './device/events.js';
export type { HintMode } from './device/hints/hints.js';
export type { Fetch } from './system/net/internet.js';
export type { Unemulated } from './system/app-project.js';
export type { DeviceOptions, DeviceType } from './device/identity.js';
export type { AppExports, EmulatedDevice, KillOptions } from './emulator/emulated-device.js';
export { createEmulator } from './create-emulator.js';
export type { Emulator, SettledOptions } from './emulator/emulator.js';
export * from './explore/index.js';
export type { FindingKind, ScenarioFile } from './scenario/scenario.js';
export type { Step } from './scenario/step.js';
export { testEmulator } from './test-emulator.js';
export { freshDevice } from './fresh-device.js';
export type { InspectOptions, Inspector } from './emulator/inspections.js';
export type { KvFaults } from './emulator/kv-faults.js';
export type { FaultTarget } from './data/kv/engine/faults.js';
export type { EmulatorOptions } from './emulator/options.js';
export type { Screen, WaitForOptions } from './emulator/screen.js';
export type { ScreenQuery, ScreenTarget } from './emulator/screen-search.js';
export type { DrawingCall, ScreenImage, ScreenNode } from './ui/screen-node.js';
export type { Snapshot } from './emulator/snapshots.js';
export type { AsyncCallback, BusinessError, Callback } from './platform/platform-error.js';
export type * as common from './system/ability/common.js';
export { getContext } from './system/ability/context.js';
export { registerStandIn } from './system/stand-ins/registry.js';
export * as distributedKVStore from './data/kv/api/api.js';
export * as distributedDataObject from './data/objects/api/api.js';
export * as preferences from './data/preferences/api/api.js';
export * as relationalStore from './data/relational/api/api.js';
export type { CutOptions } from './emulator/fault-options.js';
export type { DeviceRef } from './emulator/find-device.js';
export type { LinkStatus, NetworkControls } from './emulator/network-controls.js';
export type { Traffic } from './network/member.js';
export type { Obstacle } from './network/presence.js';
export type { LinkConditions } from './network/route.js';
export type {
  AbilityInfo,
  ApplicationInfo,
  Configuration,
  HapModuleInfo,
} from './system/ability/app-info.js';
export type { LaunchOptions } from './system/ability/launch.js';
export type { AreaMode } from './system/ability/context-constant.js';
