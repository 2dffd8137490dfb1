import type { AppProcess } from '../device/app-process.js';
import type { Device } from '../device/device.js';
import { platformGlobals, suppliedGlobals } from './platform-globals.js';
import type { AppTimers } from '../system/app-timers.js';
import { dateOf, mathOf } from './app-date.js';

/**
 * The globals that one device does not share with the process. Its `globalThis` keeps what the
 * app writes here, and reads through to the real one for the language's own.
 */
export function createAppGlobals(device: Device, timers: AppTimers): Record<string, unknown> {
  const own = platformGlobals(device);
  const appGlobalThis = new Proxy(own, {
    get: (_, name): unknown => Reflect.get(name in own ? own : globalThis, name),
    has: (_, name) => name in own || name in globalThis,
  });
  const itself = { globalThis: appGlobalThis, global: appGlobalThis };
  const world = { Date: dateOf(device), Math: device.host.simulation ? mathOf(device) : Math };
  return Object.assign(own, { ...timers.functions, ...world, ...itself }, suppliedGlobals(device));
}

/** Makes each use of a name in `scope` throw once `process` has ended: `with` reads this symbol. */
export function sealAtEnd<Scope extends object>(scope: Scope, process: AppProcess): Scope {
  const get = (): void => process.refuseIfDead();
  process.ending.listen(() => Object.defineProperty(scope, Symbol.unscopables, { get }));
  return scope;
}

/** The same globals for code whose logging would bury the app's own. */
export function withoutConsole(globals: object): object {
  const silent = new Proxy({}, { get: () => (): void => undefined });
  return Object.create(globals, { console: { value: silent } }) as object;
}
