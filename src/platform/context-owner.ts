import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';

/** The app, and the device, that a context belongs to. */
export interface ContextOwner {
  readonly device: Device;
  readonly bundleName: string;
  /** An FA context has no such properties, so the data modules read its folders here. */
  readonly databaseDir: string;
  readonly preferencesDir: string;
}

const owners = new WeakMap<object, () => ContextOwner>();

/** `describe` is asked each time, because an app can change a context's area. */
export function registerContext(context: object, describe: () => ContextOwner): void {
  owners.set(context, describe);
}

/** Undefined for anything that is not one of the emulator's contexts. */
export function ownerOf(context: unknown): ContextOwner | undefined {
  return isRecord(context) ? owners.get(context)?.() : undefined;
}
