import { type KVManager, managerFor } from './kv-manager.js';
import type { KVManagerConfig } from './types.js';

export type { DeviceKVStore } from './device-kv-store.js';
export {
  Constants,
  KVStoreType,
  SecurityLevel,
  SubscribeType,
  SyncMode,
  ValueType,
} from './enums.js';
export { FieldNode } from './field-node.js';
export type { KVManager };
export { Query } from './query.js';
export type { KVStoreResultSet } from './result-set.js';
export { Schema } from './schema.js';
export type { SingleKVStore } from './single-kv-store.js';
export type * from './types.js';

/**
 * Makes a manager for the app `bundleName`, on the device that `context` belongs to.
 *
 * @throws 401 for a bad context or bundle name.
 * @example
 * ```js
 * const manager = createKVManager({ context: phone.context, bundleName: 'com.example.notes' });
 * ```
 */
export function createKVManager(config: KVManagerConfig): KVManager {
  return managerFor(config);
}
