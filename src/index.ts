export type { Behaviour } from './device/behaviour.js';
export type * from './device/events.js';
export type { HintMode } from './device/hints.js';
export type { DeviceOptions, DeviceType } from './device/identity.js';
export type { EmulatedDevice } from './emulator/emulated-device.js';
export { createEmulator, type Emulator, type SettledOptions } from './emulator/emulator.js';
export type { EmulatorOptions } from './emulator/options.js';
export type { AsyncCallback, BusinessError, Callback } from './platform/common/platform-error.js';
