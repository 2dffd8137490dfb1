import { describeValue } from '../base/text.js';
import { DATA_MODULES } from '../data/kinds.js';
import type { Device } from '../device/device.js';
import { SYSTEM_MODULES } from '../system/modules.js';
import { suppliedFor } from '../system/stand-ins/registry.js';
import { ModuleCache, moduleTables } from './module-cache.js';
import type { ExportsIn } from './module-types.js';

/** The descriptor of every emulated module. scripts/write-types.js reads its type. */
export const MODULES: typeof DATA_MODULES & typeof SYSTEM_MODULES = {
  ...DATA_MODULES,
  ...SYSTEM_MODULES,
};

export const TABLES = moduleTables(MODULES);

/** What `device.require` returns for the specifier `S`. */
export type ModuleExports<S extends string> = ExportsIn<typeof MODULES, S>;

const PLATFORM_SPECIFIER = /^(@(kit|ohos|system|hms|arkts)\.[\w.]+|lib[\w.+-]+\.so)$/;

/** Whether an import is the platform's to answer, rather than a file or a package. */
export function isPlatformModule(specifier: string, device?: Device): boolean {
  return PLATFORM_SPECIFIER.test(specifier) || suppliedFor(device, specifier).length > 0;
}

/**
 * The exports of a platform module, bound to `device`. The object answers to any name: what is not
 * emulated is a placeholder, which `Object.keys` does not list.
 */
export function requireModule(device: Device, specifier: string): Record<string, unknown> {
  if (typeof specifier !== 'string' || !isPlatformModule(specifier, device)) {
    throw new TypeError(
      `require takes a platform module such as '@kit.ArkData', not ${describeValue(specifier)}. ` +
        "Use load for the app's own files.",
    );
  }
  return device.service(DeviceModules).exportsOf(specifier);
}

/** Stands for a package that cannot be loaded: every export is a placeholder. */
export function placeholderModule(device: Device, specifier: string): Record<string, unknown> {
  return device.service(DeviceModules).exportsOf(specifier);
}

class DeviceModules extends ModuleCache {
  constructor(device: Device) {
    super(device, TABLES);
  }
}
