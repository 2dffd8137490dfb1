import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../base/file-name.js';
import { listFolder, readFileIfPresent } from '../base/files.js';
import type { Device } from './device.js';

export interface SandboxFile {
  /** Undefined if the name of the app's folder does not spell it, and nothing else tells. */
  readonly bundleName: string | undefined;
  /** As the app sees it. */
  readonly path: string;
  /** On this machine. */
  readonly location: string;
}

/** Every file of every app on a device, whoever put it there. Links to folders are not followed. */
export function sandboxFiles(device: Device): SandboxFile[] {
  const apps = join(device.folder, 'apps');
  const walk = (bundleName: string | undefined, folder: string, path: string): SandboxFile[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const location = join(folder, entry.name);
      const file = { bundleName, path: `${path}/${device.sandbox.appName(entry.name)}`, location };
      return entry.isDirectory() ? walk(bundleName, location, file.path) : [file];
    });
  if (listFolder(apps).length === 0) return [];
  return readdirSync(apps, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => walk(bundleNameOf(device, name), join(apps, name), ''));
}

function bundleNameOf(device: Device, folderName: string): string | undefined {
  const guesses = [
    folderName,
    device.bundleName,
    folderName.replace(/~.*/, '').replaceAll('_', '.'),
    readFileIfPresent(join(device.folder, 'bundle-names', folderName))?.toString(),
  ];
  return guesses.find((name) => name !== undefined && fileNameFor(name) === folderName);
}
