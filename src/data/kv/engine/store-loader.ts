import { listFolder } from '../../../base/files.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import { Replica } from '../../../replica/records/replica.js';
import type { StoreSchema } from '../../../replica/schema/schema.js';
import { StorageError } from '../../../replica/storage-error.js';
import type { Owner } from '../../../replica/types.js';
import type { Device } from '../../../device/device.js';
import type { StoreAddress } from './address.js';
import type { Catalog } from './catalog.js';
import type { HostedStore } from './hosted-store.js';
import { LoadedStore } from './loaded-store.js';
import { newSettings, readSettings, type StoreOptions } from './store-settings.js';

const UNREADABLE = ['damaged', 'key-missing', 'future-format'];

/** Creates, loads, unloads and removes replicas. The caller runs one of these at a time per store. */
export class StoreLoader {
  readonly loaded = new Signal<HostedStore>();
  /** By the path of the folder. */
  readonly stores = new Map<string, LoadedStore>();
  readonly #owner: Owner;

  constructor(
    private readonly device: Device,
    private readonly catalog: Catalog,
  ) {
    this.#owner = { uuid: device.identity.uuid, name: device.name, random: device.random };
  }

  /** Undefined if there is no such store. */
  async load(address: StoreAddress): Promise<LoadedStore | undefined> {
    const folder = this.catalog.folderOf(address);
    const loaded = this.stores.get(folder.path);
    if (loaded) return loaded;
    const settings = readSettings(folder);
    if (!settings) return undefined;
    this.catalog.update(address);
    const replica = await Replica.open(folder, this.#owner, this.device.host.clock);
    if (replica.mixed) {
      this.device.hints.report(
        'store-mixed',
        `Store ${quote(address.storeId, 128)} has files from different times, as when a copy is laid over ` +
          `${folder.path}, so some rows are missing or old. A sync brings back what a peer has. ` +
          'To put a copy back whole, move the present folder away first.',
      );
    }
    const torn = folder.tornFiles();
    if (torn.length > 0) {
      this.device.hints.report(
        'store-torn',
        `Store ${quote(address.storeId, 128)} had a torn file, as after a power cut, and may lack writes ` +
          'made since its last clean stop. A sync brings back what a peer has. ' +
          `To end this hint, delete what was kept of the file: ${torn.join(', ')}`,
      );
    }
    // A closed handle may have changed the sync controls in the meantime.
    const latest = readSettings(folder) ?? settings;
    return this.#add(new LoadedStore(this.device, address, folder, replica, latest));
  }

  async create(
    address: StoreAddress,
    options: StoreOptions,
    schema: StoreSchema | undefined,
  ): Promise<LoadedStore> {
    const folder = this.catalog.folderOf(address);
    if (listFolder(folder.path).length > 0) this.#setAside(address, folder, 'It has no manifest.');
    const settings = newSettings(address, options);
    const creation = { settings: { ...settings }, encrypt: options.encrypt, schema };
    const replica = await Replica.create(folder, this.#owner, creation, this.device.host.clock);
    const store = this.#add(new LoadedStore(this.device, address, folder, replica, settings));
    this.catalog.update(address);
    return store;
  }

  unload(store: LoadedStore): Promise<void> {
    this.stores.delete(store.folder.path);
    return store.unload();
  }

  /** Deletes a store, or sets its files aside if they cannot be read. */
  async remove(address: StoreAddress): Promise<void> {
    const folder = this.catalog.folderOf(address);
    const loaded = this.stores.get(folder.path);
    if (loaded) await this.unload(loaded);
    const problem = loaded ? undefined : await this.#whyUnreadable(folder);
    if (problem === undefined) await folder.destroy();
    else this.#setAside(address, folder, problem);
    this.catalog.update(address);
  }

  #add(store: LoadedStore): LoadedStore {
    this.stores.set(store.folder.path, store);
    if (!store.address.rootDir) this.loaded.emit(store);
    return store;
  }

  async #whyUnreadable(folder: StoreFolder): Promise<string | undefined> {
    try {
      readSettings(folder);
      await (await Replica.open(folder, this.#owner)).close();
      return undefined;
    } catch (error) {
      if (error instanceof StorageError && UNREADABLE.includes(error.kind)) return error.message;
      throw error;
    }
  }

  #setAside({ storeId }: StoreAddress, folder: StoreFolder, problem: string): void {
    this.device.hints.report(
      'store-set-aside',
      `Store ${quote(storeId, 128)} cannot be read, so its files were moved to ${folder.setAside()}. ${problem}`,
    );
  }
}
