import { createHash } from 'node:crypto';
import { join } from 'node:path';
import {
  isFolder,
  isPresent,
  listFolder,
  readFileIfPresent,
  writeFileAtomic,
} from '../../../base/files.js';
import { isPreferencesFile } from '../storage/preferences-file.js';
import { rememberBundleName } from '../../../device/sandbox-files.js';
import { Sandbox } from '../../../device/sandbox.js';
import {
  isContextFolder,
  isPreferencesFolder,
  nameProblem,
  type PreferencesAddress,
} from './address.js';

/** Holds one record for each preferences file that is not in a context's folder. */
const ELSEWHERE = 'preferences-elsewhere';

/** Records what cannot be read back from the folders: an odd bundle name, or an unusual place. */
export function rememberAddress(
  deviceFolder: string,
  { bundleName, folder, name }: PreferencesAddress,
): void {
  rememberBundleName(deviceFolder, bundleName);
  if (isContextFolder(folder)) return;
  const record = JSON.stringify([bundleName, folder, name]);
  const file = join(deviceFolder, ELSEWHERE, createHash('sha1').update(record).digest('hex'));
  if (!isPresent(file)) writeFileAtomic(file, record);
}

/** The preferences files in a device's folder. The device need not be running. */
export function storedPreferences(deviceFolder: string): PreferencesAddress[] {
  const sandbox = new Sandbox(deviceFolder);
  const inContextFolders = listFolder(join(deviceFolder, 'apps')).flatMap((appFolder) => {
    const record = readFileIfPresent(join(deviceFolder, 'bundle-names', appFolder));
    return storedByApp(sandbox, record?.toString() ?? appFolder);
  });
  const elsewhere = listFolder(join(deviceFolder, ELSEWHERE)).flatMap((record) =>
    readAddress(join(deviceFolder, ELSEWHERE, record)),
  );
  return [...inContextFolders, ...elsewhere].filter(({ bundleName, folder, name }) =>
    isPreferencesFile(sandbox.unseenPath(bundleName, `${folder}/${name}`)),
  );
}

/** None for a stray or damaged record. */
function readAddress(file: string): PreferencesAddress[] {
  try {
    const [bundleName = '', folder = '', name = ''] = (
      JSON.parse(String(readFileIfPresent(file))) as unknown[]
    ).map(String);
    return isPreferencesFolder(folder) && !nameProblem(name) ? [{ bundleName, folder, name }] : [];
  } catch {
    return [];
  }
}

function storedByApp(sandbox: Sandbox, bundleName: string): PreferencesAddress[] {
  const namesIn = (folder: string): string[] => {
    const path = sandbox.unseenPath(bundleName, folder);
    return isFolder(path) ? listFolder(path).map((name) => sandbox.appName(name)) : [];
  };
  return namesIn('/data/storage')
    .map((area) => `/data/storage/${area}/base`)
    .flatMap((base) => [base, ...namesIn(`${base}/haps`).map((hap) => `${base}/haps/${hap}`)])
    .map((parent) => `${parent}/preferences`)
    .filter(isContextFolder)
    .flatMap((folder) => namesIn(folder).map((name) => ({ bundleName, folder, name })));
}
