import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../base/file-name.js';
import { isPresent, readFileIfPresent, writeFileAtomic } from '../base/files.js';
import type { Device } from './device.js';

export interface SandboxFile {
  /** Undefined if the name of the app's folder does not spell it, and nothing else tells. */
  readonly bundleName: string | undefined;
  /** As the app sees it. */
  readonly path: string;
  /** On this machine. */
  readonly location: string;
  readonly isFolder: boolean;
}

/** What the app's package holds is copied here when the app asks for it. */
const PACKAGE_FOLDER = '/data/storage/el1/bundle';

/** Every file of every app on a device, whoever put it there. */
export function sandboxFiles(device: Device): SandboxFile[] {
  return sandboxEntries(device).filter(({ isFolder }) => !isFolder);
}

/** With the folders too, each after what it holds. Links to folders are not followed. */
export function sandboxEntries(device: Device): SandboxFile[] {
  return entriesIn(device, join(device.folder, 'apps'));
}

/** Without the small files that a simulation keeps in memory, none of which is a database. */
export function sandboxFilesOnDisk(device: Device): SandboxFile[] {
  return entriesIn(device, join(device.unseenFolder, 'apps')).filter(({ isFolder }) => !isFolder);
}

function entriesIn(device: Device, apps: string): SandboxFile[] {
  const walk = (bundleName: string | undefined, folder: string, above: string): SandboxFile[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const location = join(folder, entry.name);
      const path = `${above}/${device.sandbox.appName(entry.name)}`;
      const file = { bundleName, path, location, isFolder: entry.isDirectory() };
      if (path === PACKAGE_FOLDER) return [];
      if (file.isFolder) return [...walk(bundleName, location, path), file];
      return entry.isFile() || statSync(location, { throwIfNoEntry: false })?.isFile() ? file : [];
    });
  if (!existsSync(apps)) return [];
  return readdirSync(apps, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => walk(bundleNameOf(device, name), join(apps, name), ''));
}

/** Records a name that its folder's name does not spell. */
export function rememberBundleName(deviceFolder: string, bundleName: string): void {
  const appFolder = fileNameFor(bundleName);
  const record = join(deviceFolder, 'bundle-names', appFolder);
  if (appFolder !== bundleName && !isPresent(record)) writeFileAtomic(record, bundleName);
}

export function bundleNameOf(device: Device, folderName: string): string | undefined {
  const guesses = [
    folderName,
    device.bundleName,
    folderName.replace(/~.*/, '').replaceAll('_', '.'),
    readFileIfPresent(join(device.unseenFolder, 'bundle-names', folderName))?.toString(),
  ];
  return guesses.find((name) => name !== undefined && fileNameFor(name) === folderName);
}
