import type { Kind } from '../kind.js';
import { putBackStores, type SavedStore, saveStores } from './engine/saved-stores.js';
import { KvSync } from './engine/sync/kv-sync.js';

export const kv = {
  start: (device) => void device.service(KvSync),
  snapshot: { save: saveStores, putBack: (device, saved = []) => putBackStores(device, saved) },
} satisfies Kind<SavedStore[]>;
