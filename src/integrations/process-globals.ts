import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import { STATE_DECORATORS } from '../platform/arkui/decorators.js';
import { platformGlobals, UI_GLOBALS } from '../platform/globals.js';

/** Known without a device, which starts only when one is read. `console` stays the process's. */
export const GLOBAL_NAMES: readonly string[] = [
  ...['getContext', 'AppStorage', 'LocalStorage', 'canIUse', '$r', '$rawfile'],
  ...Object.keys(STATE_DECORATORS),
  ...UI_GLOBALS,
];

let current: Record<string, unknown> | undefined;
let stopListening: (() => void) | undefined;

/** Puts the default device's globals on the real `globalThis`. A test may assign its own. */
export function installGlobals(): void {
  stopListening ??= defaultDeviceStarted.listen(() => (current = undefined));
  for (const name of GLOBAL_NAMES) {
    Object.defineProperty(globalThis, name, {
      get: () => (current ??= platformGlobals(defaultDevice()))[name],
      set: (value: unknown) =>
        Object.defineProperty(globalThis, name, { value, writable: true, configurable: true }),
      configurable: true,
    });
  }
}
