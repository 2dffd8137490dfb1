import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { StoreSchema } from '../../../replica/schema/schema.js';
import type { Device, Stoppable } from '../../../device/device.js';
import { isBundleName, isStoreId, type StoreAddress } from './address.js';
import { CallQueue } from './call-queue.js';
import { Catalog, type StoreListing } from './catalog.js';
import { Faults } from './faults.js';
import type { HostedStore } from './hosted-store.js';
import { deviceStopped, KvError } from './kv-error.js';
import type { LoadedStore } from './loaded-store.js';
import { adoptSchema, checkRequest, type OpenRequest, prepareFolders } from './open-request.js';
import { OpenStore } from './open-store.js';
import { StoreCap } from './store-cap.js';
import { StoreLoader } from './store-loader.js';
import { readSettings, type StoreOptions, type SyncControls } from './store-settings.js';

/** A device's data service: all of its KV stores, and which of them are open. */
export class KvService implements Stoppable {
  /** A replica was just loaded, and has taken no write yet. Not for `rootDir` stores. */
  readonly loaded: Signal<HostedStore>;
  /** The service was killed, and has started again. */
  readonly died = new Signal();
  /** A store is about to be deleted. Gives the path of its folder. */
  readonly deleted = new Signal<string>();
  readonly stopping = new Signal();
  readonly faults: Faults;
  readonly #catalog: Catalog;
  readonly #loader: StoreLoader;
  readonly #cap: StoreCap;
  // Both by the path of the store's folder.
  readonly #open = new Map<string, OpenStore>();
  readonly #queues = new Map<string, CallQueue>();
  #stopped = false;

  constructor(private readonly device: Device) {
    this.faults = new Faults(device.scheduler);
    this.#catalog = new Catalog(device);
    this.#loader = new StoreLoader(device, this.#catalog);
    this.#cap = new StoreCap(device);
    this.loaded = this.#loader.loaded;
  }

  /** Without `rootDir` stores. */
  loadedStores(): HostedStore[] {
    return [...this.#loader.stores.values()].filter(({ address }) => !address.rootDir);
  }

  /** Loads a store for sync, if it exists. The names may be anything. */
  find(bundleName: string, storeId: string): Promise<HostedStore | undefined> {
    const canExist = isBundleName(bundleName) && isStoreId(storeId) && this.#running;
    return canExist ? this.load({ bundleName, storeId }) : Promise.resolve(undefined);
  }

  /** Loads any store, if it exists. It stays loaded until an app next closes or deletes it. */
  load(address: StoreAddress): Promise<LoadedStore | undefined> {
    const loaded = this.#loader.stores.get(this.#pathOf(address));
    if (loaded) return Promise.resolve(loaded);
    return this.#inTurn(address, () => this.#loader.load(address));
  }

  /** The stores of one app, or of all, open or not. */
  list(bundleName?: string): StoreListing {
    if (!this.#running) throw deviceStopped(this.device.name);
    return this.#catalog.list(bundleName);
  }

  /** Resolves once the opens, closes and deletes under way are done. */
  async quiet(): Promise<void> {
    await Promise.all([...this.#queues.values()].map((queue) => queue.runAlone(() => undefined)));
  }

  /** Makes a store that no app has open. The caller has checked the names. */
  create(address: StoreAddress, options: StoreOptions, schema?: StoreSchema): Promise<LoadedStore> {
    return this.#inTurn(address, () => {
      if (!this.#catalog.folderOf(address).exists) {
        return this.#loader.create(address, options, schema);
      }
      throw new KvError('refused', 'store-exists', `Store ${quote(address.storeId, 128)} exists.`);
    });
  }

  isOpen(address: StoreAddress): boolean {
    return this.#open.has(this.#pathOf(address));
  }

  /** Opens a store for an app. Each open needs its own close. */
  open(request: OpenRequest): Promise<OpenStore> {
    const { address } = request;
    const { delay, failure } = this.faults.takeOpen(address.storeId);
    return this.#inTurn(address, async (path) => {
      if (delay) await delay();
      if (delay && !this.#running) throw deviceStopped(this.device.name);
      if (failure) throw failure;
      checkRequest(this.device, this.#catalog, request);
      const store = this.#open.get(path) ?? (await this.#openFirst(path, request));
      store.references++;
      // Or else a short script could write and close the store before there is anyone to tell.
      await this.device.starting;
      return store;
    });
  }

  close(address: StoreAddress): Promise<void> {
    return this.#inTurn(address, async (path) => {
      const store = this.#open.get(path);
      if (!store || --store.references > 0) return;
      await this.#closeHandles(path, 'closed');
      if (!store.loaded.retained) await this.#loader.unload(store.loaded);
    });
  }

  delete(address: StoreAddress): Promise<void> {
    const name = `Store ${quote(address.storeId, 128)}`;
    return this.#inTurn(address, async (path) => {
      if (!this.#loader.stores.has(path) && !this.#catalog.folderOf(address).exists) {
        const advice = address.rootDir ? '' : ' A store opened with rootDir needs its options too.';
        throw new KvError('not-found', 'no-such-store', `${name} does not exist.${advice}`);
      }
      if (address.rootDir && this.#open.has(path)) {
        const hint = `${name} has a rootDir and is open. Close it, with its options, before deleting it.`;
        throw new KvError('refused', 'store-busy', hint);
      }
      await this.#closeHandles(path, 'deleted');
      const loaded = this.#loader.stores.get(path);
      await loaded?.freeDroppedResultSets();
      if (loaded?.openResultSets) {
        const hint = `${name} was closed but not deleted, because a result set is open. Call closeResultSet() first.`;
        throw new KvError('refused', 'store-busy', hint);
      }
      this.deleted.emit(path);
      await this.#loader.remove(address);
    });
  }

  /** Runs `work` after the calls made on a store so far, and before any later one. */
  borrow<T>(
    address: StoreAddress,
    work: (store: LoadedStore, open?: OpenStore) => Promise<T>,
  ): Promise<T | undefined> {
    return this.#inTurn(address, async (path) => {
      const open = this.#open.get(path);
      if (open) return open.calls.runAlone(() => work(open.loaded, open));
      const store = await this.#loader.load(address);
      return store && work(store);
    });
  }

  /** Deletes a store, if it exists, whatever the app is doing with it. */
  discard(address: StoreAddress): Promise<void> {
    return this.#inTurn(address, async (path) => {
      await this.#closeHandles(path, 'deleted');
      if (this.#catalog.folderOf(address).exists) await this.#loader.remove(address);
    });
  }

  /** Records sync settings, also for a store that is closed. */
  configure(address: StoreAddress, controls: Partial<SyncControls>): void {
    if (!this.#running) throw deviceStopped(this.device.name);
    const folder = this.#catalog.folderOf(address);
    const loaded = this.#loader.stores.get(folder.path);
    loaded?.save(controls);
    loaded?.configured.emit();
    const settings = loaded ? undefined : readSettings(folder);
    if (settings) folder.saveSettings({ ...settings, ...controls });
  }

  /** Its stores close as if it had closed them, and go on syncing. */
  async appEnded(): Promise<void> {
    this.stopping.emit();
    this.faults.endDelays();
    await this.quiet();
    for (const { loaded } of [...this.#open.values()]) {
      await this.#inTurn(loaded.address, async (path) => {
        await this.#closeHandles(path, 'stopped');
        if (!loaded.retained || loaded.openResultSets > 0) await this.#loader.unload(loaded);
      });
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.stopping.emit();
    this.faults.endDelays();
    await this.quiet();
    const stopping = [...this.#loader.stores].map(async ([path, store]) => {
      await this.#closeHandles(path, 'stopped');
      await this.#loader.unload(store);
    });
    await Promise.allSettled(stopping);
    await Promise.all(stopping);
  }

  get #running(): boolean {
    return !this.#stopped && !this.device.stopped;
  }

  async #openFirst(path: string, request: OpenRequest): Promise<OpenStore> {
    const { address, options } = request;
    const schema = request.schema?.();
    this.#cap.take(path, address);
    try {
      prepareFolders(this.device, request);
      const loaded =
        (await this.#loader.load(address)) ?? (await this.#loader.create(address, options, schema));
      await adoptSchema(loaded, schema);
      const { securityLevel, backup, autoSync } = options;
      loaded.save({ securityLevel, backup, autoSync });
      const store = new OpenStore(loaded, this, schema !== undefined);
      this.#open.set(path, store);
      loaded.autoSync = autoSync;
      loaded.configured.emit();
      return store;
    } catch (error) {
      this.#cap.free(path);
      throw error;
    }
  }

  async #closeHandles(path: string, reason: 'closed' | 'deleted' | 'stopped'): Promise<void> {
    const store = this.#open.get(path);
    this.#open.delete(path);
    this.#cap.free(path);
    await store?.close(reason);
    // Whoever `find` has just answered gets to retain the store before its fate is decided.
    await this.device.scheduler.nextTurn();
    if (store) store.loaded.autoSync = false;
  }

  /** Runs `work` when nothing else is opening, closing or deleting the store. */
  #inTurn<T>(address: StoreAddress, work: (path: string) => Promise<T>): Promise<T> {
    if (!this.#running) return Promise.reject(deviceStopped(this.device.name));
    const path = this.#pathOf(address);
    for (const [other, queue] of this.#queues) if (queue.idle) this.#queues.delete(other);
    const queue = this.#queues.get(path) ?? new CallQueue();
    this.#queues.set(path, queue);
    return queue.runAlone(() => work(path));
  }

  #pathOf(address: StoreAddress): string {
    return this.#catalog.folderOf(address).path;
  }
}
