// The checks that need the data folder. Nothing here changes it.
import { join } from 'node:path';
import { errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { Catalog } from '../data/kv/engine/catalog.js';
import { KvService } from '../data/kv/engine/kv-service.js';
import { checkValue } from '../data/kv/engine/limits.js';
import { adoptSchema } from '../data/kv/engine/open-request.js';
import {
  changedOptions,
  readSettings,
  type StoreOptions,
  type SyncControls,
} from '../data/kv/engine/store-settings.js';
import { PreferencesService } from '../data/preferences/engine/preferences-service.js';
import { sameSchema, upgradeProblem } from '../replica/schema/compatibility.js';
import type { StoreSchema } from '../replica/schema/schema.js';
import type { Destination } from './data-folder.js';
import type { DumpedDevice, DumpedRow, DumpedStore } from './format.js';
import { type DatabaseDraft, draftDatabase } from './import-database.js';
import type { Place } from './place.js';
import type { StagedRow, StagedRows } from './staged-rows.js';
import { withCopyOf } from './store-copy.js';
import { DEFAULT_OPTIONS } from './store-options.js';

/** One device's copy of a store, with all of its options. */
export interface CheckedStore extends DumpedStore {
  readonly device: string;
  readonly options: StoreOptions & SyncControls;
}

export interface CheckedImport {
  readonly devices: readonly DumpedDevice[];
  /** The copies of each store. Its rows are staged under its place in this list. */
  readonly groups: readonly (readonly CheckedStore[])[];
  readonly drafts: readonly DatabaseDraft[];
  /** Of KV stores and preferences. */
  readonly entries: number;
}

/** Where what has been checked waits to be written. */
export interface Staging {
  readonly folder: string;
  readonly rows: StagedRows;
}

/** Also claims every device that the dump names and the destination has. */
export async function checkImport(
  devices: readonly DumpedDevice[],
  destination: Destination,
  staging: Staging,
  advance: (entries: number) => void,
): Promise<CheckedImport> {
  const names = new Set(devices.map(({ options }) => options.name));
  for (const name of names) destination.claim(name);
  const isKnown = (name: string): boolean => names.has(name) || !!destination.claim(name);

  const groups = new Map<unknown, { id: number; copies: CheckedStore[] }>();
  const drafts: DatabaseDraft[] = [];
  let entries = 0;
  for (const each of devices) {
    const { name } = each.options;
    const device = destination.claim(name);
    for (const file of each.preferences) {
      entries += file.entries().size;
      file.place.check(() => device?.service(PreferencesService).read(file.address));
    }
    const stores: CheckedStore[] = [];
    for (const store of each.stores) {
      const checked = { ...store, device: name, options: checkOptions(store, device, stores) };
      stores.push(checked);
      const { bundleName, storeId, rootDir } = store.address;
      // A store with a rootDir never syncs, so it shares its versions with no other.
      const key = rootDir ? store : `${bundleName}/${storeId}/${store.options.kind}`;
      const group = groups.get(key) ?? { id: groups.size, copies: [] };
      groups.set(key, group);
      const holder = group.copies.push(checked) - 1;
      const schema = await checkSchema(store, device, destination.isRunning);
      let index = 0;
      for (const [row, place] of store.rows()) {
        const staged = { ...checkRow(row, place, schema, isKnown), holder, index: index++ };
        await staging.rows.add(group.id, staged);
        advance(++entries);
      }
    }
    for (const database of each.databases) {
      const location = join(staging.folder, `database-${drafts.length}`);
      drafts.push(await draftDatabase(database, name, device, location));
    }
  }
  for (const { id, copies } of groups.values()) await checkDistinct(staging.rows.byKey(id), copies);
  return { devices, groups: [...groups.values()].map(({ copies }) => copies), drafts, entries };
}

async function checkDistinct(
  parts: AsyncIterable<StagedRow[][]>,
  copies: readonly CheckedStore[],
): Promise<void> {
  for await (const keys of parts) {
    for (const rows of keys.filter(({ length }) => length > 1)) {
      const firstAt = new Map<string, number>();
      for (const { holder, index, owner } of rows) {
        const identity = JSON.stringify([holder, owner?.uuid ?? [owner?.name]]);
        const first = firstAt.get(identity);
        const entries = (copies[holder] as CheckedStore).place.at('entries');
        if (first !== undefined) throw entries.repeats('key', index, first);
        firstAt.set(identity, index);
      }
    }
  }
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

/**
 * The schema that the store will have. Tries an upgrade on a copy, which shows damage too. A running
 * store cannot be copied, so there the rows meet an upgrade only when it is made.
 */
async function checkSchema(
  { address, schema, place }: DumpedStore,
  device: Device | undefined,
  isRunning: boolean,
): Promise<StoreSchema | undefined> {
  if (!device || !new Catalog(device).folderOf(address).exists) return schema;
  if (isRunning) {
    const before = (await device.service(KvService).load(address))?.replica.schema;
    const changes = before && schema && !sameSchema(before.definition, schema.definition);
    const problem = changes && upgradeProblem(before.definition, schema.definition);
    if (problem)
      throw place.at('schema').fault(`The schema cannot change in this way: ${problem}.`);
    return schema ?? before;
  }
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
