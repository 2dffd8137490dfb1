import { dirname, join } from 'node:path';
import { isFolder, listFolder } from '../../../base/files.js';
import { damaged, type StorageError, toStorageError } from '../../../replica/storage-error.js';
import { MANIFEST_FILE } from '../../../replica/storage/folder/manifest.js';
import { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import type { Device } from '../../../device/device.js';
import { sandboxFiles } from '../../../device/sandbox-files.js';
import type { AppPath } from './address.js';
import { Catalog, type ListedStore } from './catalog.js';
import { readSettings } from './store-settings.js';

/** What every folder that holds a store's files turns out to be. */
export interface Survey {
  readonly stores: ListedStore[];
  readonly unreadable: { readonly folder: StoreFolder; readonly error: StorageError }[];
  /** Copied or renamed by hand, so that no app can open them. */
  readonly misplaced: string[];
}

/** A store's own files below a `rootDir`. A folder with a dot in its name was set aside. */
const BELOW_ROOT_DIR = /^(.*)\/kvdb\/stores\/[^/]+\/[^/.]+\/(store\.json|data-\d+\/CURRENT)$/;

/** Goes by the files alone, where `Catalog.list` trusts the records that the device keeps. */
export function surveyStores(device: Device): Survey {
  const survey: Survey = { stores: [], unreadable: [], misplaced: [] };
  for (const [path, rootDir] of storeFolders(device)) {
    const folder = new StoreFolder(path, device.keys, device.host.databases);
    try {
      const settings = readSettings(folder);
      if (!settings) throw damaged(`${join(path, MANIFEST_FILE)} is missing`);
      const store = rootDir ? { ...settings, rootDir } : settings;
      if (new Catalog(device).folderOf(store).path === path) survey.stores.push(store);
      else survey.misplaced.push(path);
    } catch (error) {
      survey.unreadable.push({ folder, error: toStorageError(error) });
    }
  }
  return survey;
}

function storeFolders(device: Device): Map<string, AppPath | undefined> {
  const within = (folder: string): string[] =>
    listFolder(folder)
      .map((name) => join(folder, name))
      .filter(isFolder);
  const folders = new Map<string, AppPath | undefined>();
  for (const bundle of within(join(device.folder, 'kv'))) {
    for (const folder of within(bundle)) {
      const holdsData = listFolder(folder).some((name) => /^(store\.json|data-\d+)$/.test(name));
      if (holdsData && !folder.slice(bundle.length).includes('.')) folders.set(folder, undefined);
    }
  }
  for (const { bundleName, path, location } of sandboxFiles(device)) {
    const [, rootDir, file] = BELOW_ROOT_DIR.exec(path) ?? [];
    if (rootDir === undefined || bundleName === undefined) continue;
    const folder = dirname(file === MANIFEST_FILE ? location : dirname(location));
    folders.set(folder, { app: bundleName, path: rootDir || '/' });
  }
  return folders;
}
