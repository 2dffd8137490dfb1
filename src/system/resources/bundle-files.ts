// Apps reach some resources through the file system, so those are copied into the sandbox.
import { copyFileSync, cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import type { Device } from '../../device/device.js';
import { projectOf } from '../app-project.js';

/** The app paths that are in place. They may be open, so they are copied once for each start. */
class Installed {
  readonly paths = new Set<string>();
}

/** `context.resourceDir`: the module's `resfile` folder, or `''` if it has none, as on a device. */
export function resourceDirOf(device: Device, moduleName: string): string {
  const folders = projectOf(device)?.resources.fileFolders('resfile', moduleName) ?? [];
  if (folders.length === 0) return '';
  return install(device, moduleName, 'resfile', (target) => {
    if (existsSync(target)) rmSync(target, { recursive: true, force: true });
    for (const folder of folders.toReversed()) cpSync(folder, target, { recursive: true });
  });
}

/** The path by which the app can open the raw file that is at `source` on this machine. */
export function installRawFile(
  device: Device,
  moduleName: string,
  path: string,
  source: string,
): string {
  return install(device, moduleName, posix.join('rawfile', path), (target) => {
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(source, target);
  });
}

function install(
  device: Device,
  moduleName: string,
  path: string,
  copyTo: (target: string) => void,
): string {
  const appPath = `/data/storage/el1/bundle/${moduleName}/resources/${path}`;
  const done = device.service(Installed).paths;
  if (!done.has(appPath) && !device.stopped) {
    copyTo(device.sandbox.hostPath(device.bundleName, appPath));
    done.add(appPath);
  }
  return appPath;
}
