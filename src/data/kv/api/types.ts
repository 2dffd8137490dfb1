import type { BaseContext } from '../../../system/ability/context.js';
import type { KVStoreType, SecurityLevel, ValueType } from './enums.js';
import type { Schema } from './schema.js';

/** The argument of `createKVManager`. */
export interface KVManagerConfig {
  /** The app whose stores the manager opens. */
  bundleName: string;
  /** Says which device the app is on. */
  context: BaseContext;
}

/** How to open a store. The type and `encrypt` of an existing store cannot change. */
export interface Options {
  /** The default is true. */
  createIfMissing?: boolean;
  /** The default is false. */
  encrypt?: boolean;
  /** Keeps one of the five backup places for the system. The default is true. */
  backup?: boolean;
  /** Syncs after each write. The default is false. */
  autoSync?: boolean;
  /** The default is `DEVICE_COLLABORATION`. */
  kvStoreType?: KVStoreType;
  /** Can be raised later, and never lowered. */
  securityLevel: SecurityLevel;
  /** Makes values JSON documents whose fields can be queried. */
  schema?: Schema;
  /** An existing folder of the app's to keep the store in. Such a store cannot sync. */
  rootDir?: string;
}

/** A value with its type. */
export interface Value {
  /** Ignored when writing. In a store with a schema, reads give the first byte of the text. */
  type: ValueType;
  value: Uint8Array | string | number | boolean;
}

/** A key with its value. */
export interface Entry {
  key: string;
  value: Value;
}

/** What one write, batch, commit or transfer changed. */
export interface ChangeNotification {
  insertEntries: Entry[];
  updateEntries: Entry[];
  /** With the values that they last had. */
  deleteEntries: Entry[];
  /** The writer's networkId in a `DeviceKVStore`; otherwise empty. */
  deviceId: string;
}

/** Names a backup in a folder of the app's choice. */
export interface BackupConfig {
  fileName: string;
  /** The backup is in `<filePath>/kvdb/backup/<storeId>`. `<filePath>/kvdb` has to exist. */
  filePath: string;
}

/** A row for the `putBatch` of system apps, which reads its members `key` and `value`. */
export type ValuesBucket = Record<string, number | string | boolean | Uint8Array | null>;
