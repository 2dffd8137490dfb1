import type { Device } from './device.js';
import { KvService } from './kv/kv-service.js';
import { putBackStores, type SavedStore, saveStores } from './kv/saved-stores.js';
import { PreferencesService, type SavedPreferences } from './preferences/preferences-service.js';
import {
  putBackDatabases,
  type SavedDatabase,
  saveDatabases,
} from './relational/saved-databases.js';

/** All that the data modules of one device held at one moment. */
export interface SavedData {
  readonly stores: readonly SavedStore[];
  readonly preferences: readonly SavedPreferences[];
  readonly databases: readonly SavedDatabase[];
}

export const NO_DATA: SavedData = { stores: [], preferences: [], databases: [] };

export async function saveData(device: Device): Promise<SavedData> {
  return {
    preferences: device.service(PreferencesService).save(),
    databases: saveDatabases(device),
    stores: await saveStores(device),
  };
}

/** The caller has paused sync, and calls `resumeSync` once every device is done. */
export async function putBackData(device: Device, saved: SavedData): Promise<void> {
  await putBackStores(device, saved.stores);
  await putBackDatabases(device, saved.databases);
  device.service(PreferencesService).putBack(saved.preferences);
}

/** Has each store greet its peers, as when it is opened. */
export function resumeSync(device: Device): void {
  if (device.stopped) return;
  for (const store of device.service(KvService).loadedStores()) store.configured.emit();
}
