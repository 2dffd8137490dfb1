import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../../../base/file-name.js';
import { isFolder, listFolder } from '../../../base/files.js';
import { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import { toStorageError } from '../../../replica/storage-error.js';
import type { Device } from '../../../device/device.js';
import type { AppPath, StoreAddress } from './address.js';
import { readRootDirs, writeRootDirs } from './root-dirs.js';
import { readSettings, type StoreSettings } from './store-settings.js';

export interface ListedStore extends StoreAddress, StoreSettings {}

export interface StoreListing {
  readonly stores: ListedStore[];
  /** One message for each store that cannot be read. */
  readonly problems: string[];
}

/** Where a device's stores are, and which exist. */
export class Catalog {
  readonly #root: string;

  constructor(private readonly device: Device) {
    this.#root = join(device.unseenFolder, 'kv');
  }

  folderOf({ bundleName, storeId, rootDir }: StoreAddress): StoreFolder {
    const root = rootDir ? join(kvdbOf(this.device, rootDir), 'stores') : this.#root;
    return this.#folderAt(join(root, fileNameFor(bundleName), fileNameFor(storeId)));
  }

  /** The stores of one app, or of all. */
  list(bundleName?: string): StoreListing {
    const listing: StoreListing = { stores: [], problems: [] };
    const attempt = (read: () => void): void => {
      try {
        read();
      } catch (error) {
        listing.problems.push(toStorageError(error).message);
      }
    };
    const add = (folder: StoreFolder, rootDir?: AppPath): void =>
      attempt(() => {
        const settings = readSettings(folder);
        if (!settings) return;
        const store = rootDir ? { ...settings, rootDir } : settings;
        // A folder that was set aside, or copied by hand, is no store.
        if (this.folderOf(store).path === folder.path) listing.stores.push(store);
      });
    const bundles = bundleName === undefined ? listFolder(this.#root) : [fileNameFor(bundleName)];
    for (const bundle of bundles.map((name) => join(this.#root, name)).filter(isFolder)) {
      for (const name of listFolder(bundle)) {
        const path = join(bundle, name);
        if (!name.includes('.') && isFolder(path)) add(this.#folderAt(path));
      }
      attempt(() => {
        for (const address of readRootDirs(bundle)) add(this.folderOf(address), address.rootDir);
      });
    }
    return listing;
  }

  /** The settings of the app's stores with this id, wherever they are: a device keeps one record. */
  namesakesOf({ bundleName, storeId }: StoreAddress): StoreSettings[] {
    const elsewhere = readRootDirs(this.#bundleFolder(bundleName));
    return [{ bundleName, storeId }, ...elsewhere.filter((other) => other.storeId === storeId)]
      .map((address) => this.folderOf(address))
      .flatMap((folder) => readSettings(folder) ?? []);
  }

  /** Notes that a store now exists, or no longer does. */
  update(address: StoreAddress): void {
    if (!address.rootDir) return;
    const bundle = this.#bundleFolder(address.bundleName);
    const { path, exists } = this.folderOf(address);
    const listed = readRootDirs(bundle);
    const others = listed.filter((other) => this.folderOf(other).path !== path);
    const stores = exists ? [...others, address] : others;
    if (stores.length !== listed.length) writeRootDirs(bundle, stores);
  }

  #bundleFolder(bundleName: string): string {
    return join(this.#root, fileNameFor(bundleName));
  }

  #folderAt(path: string): StoreFolder {
    return new StoreFolder(path, this.device.keys, this.device.host.databases);
  }
}

/** The folder, on this machine, that the KV store uses inside one of an app's folders. */
export function kvdbOf({ sandbox }: Device, { app, path }: AppPath): string {
  return sandbox.hostPath(app, `${path}/kvdb`);
}

export function makeKvdb(device: Device, folder: AppPath): void {
  mkdirSync(kvdbOf(device, folder), { recursive: true });
}
