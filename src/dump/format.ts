// What a dump holds once it has been read. docs/guides/data-in-and-out.md describes the text.
import type { DeviceOptions } from '../device/identity.js';
import type { StoreAddress } from '../data/kv/engine/address.js';
import type { StoreOptions, SyncControls } from '../data/kv/engine/store-settings.js';
import type { PreferencesAddress } from '../data/preferences/engine/address.js';
import type { DatabaseId, Encryption } from '../data/relational/engine/catalog.js';
import type { Entries } from '../data/preferences/storage/values.js';
import type { StoreSchema } from '../replica/schema/schema.js';
import type { Value } from '../replica/types.js';
import type { Place } from './place.js';

/** The value of `arkdataDump`. */
export const FORMAT = 1;

export const MAX_FILE_MIB = 256;
export const MAX_FILE_BYTES = MAX_FILE_MIB * 1024 * 1024;
export const MAX_DEPTH = 64;

export interface DumpedDevice {
  readonly options: DeviceOptions;
  readonly stores: readonly DumpedStore[];
  readonly preferences: readonly DumpedPreferences[];
  readonly databases: readonly DumpedDatabase[];
  readonly place: Place;
}

/** What is left out stays as it is, or has the platform's default in a new store. */
export type DumpedOptions = Pick<StoreOptions, 'kind' | 'securityLevel'> &
  Partial<StoreOptions & SyncControls>;

export interface DumpedStore {
  readonly address: StoreAddress;
  readonly options: DumpedOptions;
  readonly schema: StoreSchema | undefined;
  /** Reads them from the file, and so may throw a `Fault`. */
  readonly rows: () => Iterable<readonly [DumpedRow, Place]>;
  readonly place: Place;
}

/** Whose a row of a device store is. Only a device that is not in the dump has a uuid here. */
export interface RowOwner {
  readonly name: string;
  readonly uuid?: string;
}

export interface DumpedRow {
  readonly key: string;
  readonly value: Value;
  /** Undefined for the device that holds the store. */
  readonly owner: RowOwner | undefined;
}

export interface DumpedPreferences {
  readonly address: PreferencesAddress;
  /** Reads them from the file, and so may throw a `Fault`. */
  readonly entries: () => Entries;
  readonly place: Place;
}

/** What is left out stays as it is, or is S1 and not encrypted in a new database. */
export interface DumpedDatabase {
  readonly id: DatabaseId;
  readonly securityLevel: number | undefined;
  readonly encryption: Encryption | undefined;
  /** Makes the database at `location`, without a device's key, and resolves to its number of rows. */
  readonly build: (location: string) => Promise<number>;
  readonly place: Place;
}

/** `1 device`, `2,000 entries`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}
