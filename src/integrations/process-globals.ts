import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import { STATE_DECORATORS } from '../system/arkui/decorators.js';
import { platformGlobals, UI_GLOBALS } from '../system/globals.js';
import { GLOBALS, suppliedFor, suppliedGlobalsChanged } from '../system/stand-ins/registry.js';

/** Known without a device, which starts only when one is read. `console` stays the process's. */
export const GLOBAL_NAMES: readonly string[] = [
  ...['getContext', 'AppStorage', 'LocalStorage', 'canIUse', '$r', '$rawfile'],
  ...Object.keys(STATE_DECORATORS),
  ...UI_GLOBALS,
];

const installed = new Set<string>();
let current: Record<string, unknown> | undefined;

/** Puts the default device's globals on the real `globalThis`. A test may assign its own. */
export function installGlobals(): void {
  if (installed.size > 0) return;
  refresh();
  defaultDeviceStarted.listen(refresh);
  suppliedGlobalsChanged.listen(refresh);
}

function refresh(): void {
  current = undefined;
  const supplied = suppliedFor(undefined, GLOBALS).flatMap((members) => Object.keys(members));
  for (const name of [...GLOBAL_NAMES, ...supplied]) {
    if (installed.has(name)) continue;
    installed.add(name);
    const original: unknown = Reflect.get(globalThis, name);
    Object.defineProperty(globalThis, name, {
      get: () => (current ??= platformGlobals(defaultDevice()))[name] ?? original,
      set: (value: unknown) =>
        Object.defineProperty(globalThis, name, { value, writable: true, configurable: true }),
      configurable: true,
    });
  }
}
