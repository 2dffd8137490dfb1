import type { Device } from './device.js';
import { Catalog } from '../data/kv/engine/catalog.js';
import { KvService } from '../data/kv/engine/kv-service.js';
import { putBackStores, type SavedStore, saveStores } from '../data/kv/engine/saved-stores.js';
import { surveyStores } from '../data/kv/engine/survey.js';
import { DataObjects, type ObjectsImage } from '../data/objects/engine/data-objects.js';
import {
  PreferencesService,
  type SavedPreferences,
} from '../data/preferences/engine/preferences-service.js';
import {
  putBackDatabases,
  type SavedDatabase,
  saveDatabases,
} from '../data/relational/engine/saved-databases.js';

/** All that the data modules of one device held at one moment. */
export interface SavedData {
  readonly stores: readonly SavedStore[];
  readonly preferences: readonly SavedPreferences[];
  readonly databases: readonly SavedDatabase[];
  readonly objects?: ObjectsImage;
}

export const NO_DATA: SavedData = { stores: [], preferences: [], databases: [] };

export async function saveData(device: Device): Promise<SavedData> {
  listEveryStore(device);
  return {
    preferences: device.service(PreferencesService).save(),
    databases: saveDatabases(device),
    stores: await saveStores(device),
    objects: await device.service(DataObjects).image(),
  };
}

/** The caller has paused sync. */
export async function putBackData(device: Device, saved: SavedData): Promise<void> {
  listEveryStore(device);
  await putBackStores(device, saved.stores);
  await device.service(KvService).quiet();
  // Left in place, these would fail the next test. What cannot be read is never deleted.
  for (const { folder, error } of surveyStores(device).unreadable) {
    if (folder.exists && error.kind === 'damaged') folder.setAside();
  }
  await putBackDatabases(device, saved.databases);
  device.service(PreferencesService).putBack(saved.preferences);
  await device.service(DataObjects).restore(saved.objects);
}

/** Makes the device know the `rootDir` stores that were copied in, or whose record is lost. */
function listEveryStore(device: Device): void {
  const catalog = new Catalog(device);
  for (const { bundleName, storeId, rootDir } of surveyStores(device).stores) {
    catalog.update({ bundleName, storeId, rootDir });
  }
}
