// Saves all of a device's KV stores, and puts them back while handles stay open.
import type { ReplicaImage } from '../../../replica/records/replica.js';
import { sameSchema, upgradeProblem } from '../../../replica/schema/compatibility.js';
import type { StoreSchema } from '../../../replica/schema/schema.js';
import { StorageError } from '../../../replica/storage-error.js';
import type { Device } from '../../../device/device.js';
import type { StoreAddress } from './address.js';
import { Catalog } from './catalog.js';
import { KvService } from './kv-service.js';
import type { LoadedStore } from './loaded-store.js';
import type { OpenStore } from './open-store.js';
import type { StoreSettings } from './store-settings.js';
import { surveyStores } from './survey.js';

/** One store as it was. It is not encrypted, so it belongs in memory only. */
export interface SavedStore {
  readonly address: StoreAddress;
  readonly settings: StoreSettings;
  readonly schema: StoreSchema | undefined;
  readonly image: ReplicaImage;
}

/** What is committed now. Throws if a store cannot be read. */
export async function saveStores(device: Device): Promise<SavedStore[]> {
  const service = device.service(KvService);
  listEveryStore(device);
  await service.quiet();
  const { stores, problems } = service.list();
  if (problems.length > 0) throw new StorageError('damaged', problems.join('\n'));
  const saved: SavedStore[] = [];
  for (const listed of stores) {
    await service.borrow(addressOf(listed), async ({ address, settings, replica }) => {
      saved.push({ address, settings, schema: replica.schema, image: await replica.image() });
    });
  }
  return saved;
}

/** A store made since is deleted, or emptied if it is open. The caller has paused sync. */
export async function putBackStores(device: Device, saved: readonly SavedStore[]): Promise<void> {
  const service = device.service(KvService);
  const catalog = new Catalog(device);
  listEveryStore(device);
  await service.quiet();
  const known = new Set(saved.map(({ address }) => catalog.folderOf(address).path));
  for (const address of service.list().stores.map(addressOf)) {
    if (known.has(catalog.folderOf(address).path)) continue;
    if (service.isOpen(address)) await service.borrow(address, (store, open) => fill(store, open));
    else await service.discard(address);
  }
  for (const store of saved) {
    if (await putBackInPlace(service, store)) continue;
    await service.discard(store.address);
    await fill(await service.create(store.address, store.settings, store.schema), undefined, store);
  }
  await service.quiet();
  // Left in place, these would fail the next test. What cannot be read is never deleted.
  for (const { folder, error } of surveyStores(device).unreadable) {
    if (folder.exists && error.kind === 'damaged') folder.setAside();
  }
}

/** Makes the device know the `rootDir` stores that were copied in, or whose record is lost. */
function listEveryStore(device: Device): void {
  const catalog = new Catalog(device);
  for (const store of surveyStores(device).stores) catalog.update(addressOf(store));
}

/** False if the store is gone, cannot be read, or has become one that the content does not suit. */
async function putBackInPlace(service: KvService, saved: SavedStore): Promise<boolean | undefined> {
  try {
    return await service.borrow(saved.address, async (store, open) => {
      if (!canHold(store, saved, open !== undefined)) return false;
      await fill(store, open, saved);
      return true;
    });
  } catch (error) {
    const kinds = ['damaged', 'key-missing', 'schema'];
    if (error instanceof StorageError && kinds.includes(error.kind)) return false;
    throw error;
  }
}

function canHold({ settings, replica }: LoadedStore, saved: SavedStore, isOpen: boolean): boolean {
  const fixed = ['kind', 'encrypt', 'area'] as const;
  if (fixed.some((option) => settings[option] !== saved.settings[option])) return false;
  const [before, now] = [saved.schema?.definition, replica.schema?.definition];
  // An open store keeps a newer schema, since its handles rely on it.
  if (!before || !now) return !before && (isOpen || !now);
  return isOpen ? upgradeProblem(before, now) === undefined : sameSchema(before, now);
}

async function fill(store: LoadedStore, open?: OpenStore, saved?: SavedStore): Promise<void> {
  const { device, bundleName, storeId, replica } = store;
  open?.dropTransaction();
  await replica.restoreImage(saved?.image);
  if (saved) store.save({ syncRange: undefined, ...saved.settings });
  device.host.events.emit({
    type: 'change',
    device: device.name,
    bundleName,
    module: 'kv',
    storeId,
    origin: 'local',
    keys: [],
  });
}

function addressOf({ bundleName, storeId, rootDir }: StoreAddress): StoreAddress {
  return rootDir ? { bundleName, storeId, rootDir } : { bundleName, storeId };
}
