import * as v from 'valibot';
import { isString } from '../../../base/guards.js';
import { quote } from '../../../base/text.js';
import type { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import { damaged } from '../../../replica/storage-error.js';
import type { StoreAddress } from './address.js';
import type { StoreKind, SyncRange } from './hosted-store.js';
import { KvError } from './kv-error.js';

/** What a store is opened or created with. */
export interface StoreOptions {
  readonly kind: StoreKind;
  /** 1 to 4, for S1 to S4. */
  readonly securityLevel: number;
  readonly encrypt: boolean;
  /** The context's `AreaMode`. */
  readonly area: number;
  readonly backup: boolean;
  readonly autoSync: boolean;
}

/** What `enableSync` and `setSyncRange` last said. */
export interface SyncControls {
  readonly syncEnabled: boolean;
  readonly syncRange?: SyncRange;
}

/** The `settings` in a store's manifest. A stored format. */
export interface StoreSettings extends StoreOptions, SyncControls {
  readonly bundleName: string;
  readonly storeId: string;
}

export const SYNC_RANGE = v.object({ local: v.array(v.string()), remote: v.array(v.string()) });

const SETTINGS: v.GenericSchema<StoreSettings> = v.object({
  ...v.entriesFromList(['bundleName', 'storeId'], v.string()),
  ...v.entriesFromList(['encrypt', 'backup', 'autoSync', 'syncEnabled'], v.boolean()),
  kind: v.picklist(['single', 'device']),
  securityLevel: v.picklist([1, 2, 3, 4]),
  area: v.pipe(v.number(), v.integer()),
  syncRange: v.optional(SYNC_RANGE),
});

export const TYPE_NAMES = { single: 'SINGLE_VERSION', device: 'DEVICE_COLLABORATION' } as const;

export function newSettings(
  { bundleName, storeId }: StoreAddress,
  { kind, securityLevel, encrypt, area, backup, autoSync }: StoreOptions,
): StoreSettings {
  const options = { kind, securityLevel, encrypt, area, backup, autoSync };
  return { bundleName, storeId, ...options, syncEnabled: true };
}

/** Undefined if `folder` holds no store. Throws a `StorageError` if they cannot be read. */
export function readSettings(folder: StoreFolder): StoreSettings | undefined {
  const settings: unknown = folder.manifest()?.settings;
  if (settings === undefined || v.is(SETTINGS, settings)) return settings;
  throw damaged(`The options of the store in ${folder.path} cannot be read`);
}

/** Throws if `options` differ from the recorded ones in a way that a device refuses. */
export function checkUnchanged(recorded: StoreSettings, options: StoreOptions): void {
  const changes = changedOptions(recorded, options);
  if (changes === undefined) return;
  const advice =
    'Open it with the earlier options, or use another storeId. deleteKVStore() frees the id too, but erases the data.';
  throw new KvError('options-changed', 'options-changed', `${changes} ${advice}`);
}

/** A sentence on the differences that a device refuses, if there are any. */
export function changedOptions(recorded: StoreSettings, options: StoreOptions): string | undefined {
  const changes = [
    options.kind !== recorded.kind &&
      `kvStoreType: ${TYPE_NAMES[recorded.kind]}, now ${TYPE_NAMES[options.kind]}`,
    options.encrypt !== recorded.encrypt && `encrypt: ${recorded.encrypt}, now ${options.encrypt}`,
    options.area !== recorded.area &&
      `the context's area EL${recorded.area + 1}, now EL${options.area + 1}`,
    options.securityLevel < recorded.securityLevel &&
      `securityLevel: S${recorded.securityLevel}, now the lower S${options.securityLevel}`,
  ].filter(isString);
  if (changes.length === 0) return undefined;
  return `Store ${quote(recorded.storeId, 128)} was created with ${changes.join(', and with ')}.`;
}
