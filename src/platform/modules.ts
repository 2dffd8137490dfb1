import type { Device } from '../device/device.js';

/** Builds a module's exports for one device. */
export type ModuleFactory = (device: Device) => object;

/** The exports of a platform module, such as `@kit.ArkData`, bound to `device`. */
export function requireModule(device: Device, specifier: string): Record<string, unknown> {
  throw new Error(`${specifier} is not emulated on ${device.name}.`);
}
