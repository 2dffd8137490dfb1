import { resolve } from 'node:path';
import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import { enterProjectOf } from '../loader/enter-project.js';
import { GLOBAL_NAMES, platformGlobals } from '../loader/platform-globals.js';
import { GLOBALS, suppliedFor, suppliedGlobalsChanged } from '../system/stand-ins/registry.js';

const installed = new Set<string>();
let current: Record<string, unknown> | undefined;

/** Puts the default device's globals on the real `globalThis`. A test may assign its own. */
export function installGlobals(): void {
  if (installed.size > 0) return;
  refresh();
  // Imported files never reach a device's loader, so the working folder tells their project.
  defaultDeviceStarted.listen((device) => enterProjectOf(device, resolve('package.json')));
  defaultDeviceStarted.listen(refresh);
  suppliedGlobalsChanged.listen(refresh);
}

function refresh(): void {
  current = undefined;
  const supplied = suppliedFor(undefined, GLOBALS).flatMap((members) => Object.keys(members));
  // Of a name that both have, such as jsdom's `ImageData`, the process keeps its own.
  const own = [...GLOBAL_NAMES].filter((name) => !(name in globalThis));
  for (const name of [...own, ...supplied]) {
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
