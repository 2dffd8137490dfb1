// The checks that need the data folder. Nothing here changes it.
import { errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { Catalog } from '../device/kv/catalog.js';
import { checkValue } from '../device/kv/limits.js';
import { adoptSchema } from '../device/kv/open-request.js';
import {
  changedOptions,
  readSettings,
  type StoreOptions,
  type SyncControls,
} from '../device/kv/store-settings.js';
import { PreferencesService } from '../device/preferences/preferences-service.js';
import type { StoreSchema } from '../storage/schema/schema.js';
import type { DataFolder } from './data-folder.js';
import type { DumpedDevice, DumpedRow, DumpedStore } from './format.js';
import type { Place } from './place.js';
import { withCopyOf } from './store-copy.js';
import { DEFAULT_OPTIONS } from './store-options.js';

/** A store with all of its options, and with its rows as they will be stored. */
export interface CheckedStore extends DumpedStore {
  readonly options: StoreOptions & SyncControls;
}

export interface CheckedDevice extends DumpedDevice {
  readonly stores: readonly CheckedStore[];
}

/** Also claims every device that the dump names and the folder has. */
export async function checkImport(
  dumped: readonly DumpedDevice[],
  folder: DataFolder,
): Promise<CheckedDevice[]> {
  const names = new Set(dumped.map(({ options }) => options.name));
  for (const name of names) folder.claim(name);
  const isKnown = (name: string): boolean => names.has(name) || folder.claim(name) !== undefined;

  const checked: CheckedDevice[] = [];
  for (const each of dumped) {
    const device = folder.claim(each.options.name);
    for (const { address, place } of each.preferences) {
      place.check(() => device?.service(PreferencesService).read(address));
    }
    const stores: CheckedStore[] = [];
    for (const store of each.stores) {
      const options = checkOptions(store, device, stores);
      const schema = await checkSchema(store, device);
      const entries = store.place.at('entries');
      const rows = store.rows.map((row, index) =>
        checkRow(row, entries.at(index), schema, isKnown),
      );
      stores.push({ ...store, options, rows });
    }
    checked.push({ ...each, stores });
  }
  return checked;
}

function checkOptions(
  { address, options: given, place }: DumpedStore,
  device: Device | undefined,
  earlier: readonly CheckedStore[],
): CheckedStore['options'] {
  const catalog = device && new Catalog(device);
  const own = place.check(() => catalog && readSettings(catalog.folderOf(address)));
  const recorded = own ? [own] : (place.check(() => catalog?.namesakesOf(address)) ?? []);
  const options = { ...DEFAULT_OPTIONS, ...own, ...given };
  // A device keeps one record for all of an app's stores with one id, whatever their rootDir.
  for (const {
    address: other,
    options: { kind, encrypt, area },
  } of earlier) {
    if (other.bundleName !== address.bundleName || other.storeId !== address.storeId) continue;
    recorded.push({ ...options, ...other, kind, encrypt, area });
  }
  for (const settings of recorded) {
    const changes = changedOptions(settings, options);
    if (changes === undefined) continue;
    throw place
      .at('options')
      .fault(`${changes} Give it the same options, or use another storeId or data folder.`);
  }
  return options;
}

/** The schema that the store will have. Tries an upgrade on a copy, which shows damage too. */
async function checkSchema(
  { address, schema, place }: DumpedStore,
  device: Device | undefined,
): Promise<StoreSchema | undefined> {
  if (!device || !new Catalog(device).folderOf(address).exists) return schema;
  return withCopyOf(device, address, async (replica) => {
    await replica.read(async (view) => {
      for await (const rows of view.scan('')) void rows;
    });
    await adoptSchema({ replica, storeId: address.storeId }, schema).catch((error: unknown) => {
      throw place.at('schema').fault(errorMessage(error));
    });
    return replica.schema;
  });
}

function checkRow(
  row: DumpedRow,
  place: Place,
  schema: StoreSchema | undefined,
  isKnown: (deviceName: string) => boolean,
): DumpedRow {
  const { key, owner } = row;
  if (owner && !owner.uuid && !isKnown(owner.name)) {
    throw place.at('device').fault(`There is no device ${quote(owner.name)}. Add it to "devices".`);
  }
  return place.at('value').check(() => {
    const value = schema ? schema.conform(row.value) : row.value;
    checkValue(key, row.value, schema);
    return value === row.value ? row : { ...row, value };
  });
}
