import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../../base/file-name.js';
import { listFolder, readFileIfPresent, writeFileAtomic } from '../../base/files.js';
import { isPreferencesFile } from '../../storage/preferences/preferences-file.js';
import { Sandbox } from '../sandbox.js';
import { isPreferencesFolder, type PreferencesAddress } from './address.js';

/** Records a bundle name that cannot be read back from the name of its app's folder. */
export function rememberBundleName(deviceFolder: string, bundleName: string): void {
  const appFolder = fileNameFor(bundleName);
  const record = join(deviceFolder, 'bundle-names', appFolder);
  if (appFolder !== bundleName && !existsSync(record)) writeFileAtomic(record, bundleName);
}

/** The preferences files in a device's folder. The device need not be running. */
export function storedPreferences(deviceFolder: string): PreferencesAddress[] {
  const sandbox = new Sandbox(deviceFolder);
  return listFolder(join(deviceFolder, 'apps')).flatMap((appFolder) => {
    const record = readFileIfPresent(join(deviceFolder, 'bundle-names', appFolder));
    return storedByApp(sandbox, record?.toString() ?? appFolder);
  });
}

function storedByApp(sandbox: Sandbox, bundleName: string): PreferencesAddress[] {
  const namesIn = (folder: string): string[] => {
    const path = sandbox.hostPath(bundleName, folder);
    return isFolder(path) ? listFolder(path).map((name) => sandbox.appName(name)) : [];
  };
  return namesIn('/data/storage')
    .map((area) => `/data/storage/${area}/base`)
    .flatMap((base) => [base, ...namesIn(`${base}/haps`).map((hap) => `${base}/haps/${hap}`)])
    .map((parent) => `${parent}/preferences`)
    .filter(isPreferencesFolder)
    .flatMap((folder) => namesIn(folder).map((name) => ({ bundleName, folder, name })))
    .filter(({ folder, name }) =>
      isPreferencesFile(sandbox.hostPath(bundleName, `${folder}/${name}`)),
    );
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
