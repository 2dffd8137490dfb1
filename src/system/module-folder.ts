import { readdirSync } from 'node:fs';
import type { Device } from '../device/device.js';
import { DEFAULT_MODULE_NAME, homeModuleName, isProjectGiven, projectOf } from './app-project.js';

const AREAS = ['el1', 'el2', 'el3', 'el4', 'el5'];

/** For each device, the folder name of each module that has asked. */
const chosen = new WeakMap<Device, Map<string, string>>();

/**
 * The name of a module's folders in the sandbox: its own, unless its data is under `entry`.
 * Version 0.1 called every module that, and so does a context made before any file is loaded.
 * Such data stays where it is, because apps and the catalogs of stores keep its paths.
 */
export function moduleFolderName(device: Device, moduleName: string): string {
  const names = chosen.get(device) ?? new Map<string, string>();
  chosen.set(device, names);
  if (!names.has(moduleName)) {
    const isTest = projectOf(device)?.modules.some((own) => own.isTest && own.name === moduleName);
    const isHome = mayHaveBeenEntry(device, moduleName);
    const inherits =
      ((isHome && names.has(DEFAULT_MODULE_NAME)) ||
        ((isHome || isTest) && holdsFiles(device, DEFAULT_MODULE_NAME))) &&
      !holdsFiles(device, moduleName);
    names.set(moduleName, inherits ? DEFAULT_MODULE_NAME : moduleName);
  }
  return names.get(moduleName)!;
}

function mayHaveBeenEntry(device: Device, moduleName: string): boolean {
  if (moduleName === DEFAULT_MODULE_NAME || moduleName !== homeModuleName(device)) return false;
  const hasEntry = projectOf(device)?.modules.some(({ name }) => name === DEFAULT_MODULE_NAME);
  return !(hasEntry && isProjectGiven(device));
}

function holdsFiles(device: Device, folderName: string): boolean {
  return AREAS.flatMap((area) => [`${area}/base/haps`, `${area}/database`]).some((parent) => {
    const appPath = `/data/storage/${parent}/${folderName}`;
    const folder = device.sandbox.hostPath(device.host.settings.bundleName, appPath);
    try {
      return readdirSync(folder, { recursive: true, withFileTypes: true }).some((entry) =>
        entry.isFile(),
      );
    } catch {
      return false;
    }
  });
}
