// Nothing here changes a device.
import { posix } from 'node:path';
import { errorMessage } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { sameSchema, upgradeProblem } from '../../../replica/schema/compatibility.js';
import { StoreSchema } from '../../../replica/schema/schema.js';
import type { Place } from '../../dumping/place.js';
import type { Import } from '../../dumping/section.js';
import type { StoreAddress } from '../engine/address.js';
import { Catalog } from '../engine/catalog.js';
import { KvService } from '../engine/kv-service.js';
import { checkedKey, checkValue } from '../engine/limits.js';
import { adoptSchema } from '../engine/open-request.js';
import {
  changedOptions,
  readSettings,
  type StoreOptions,
  type SyncControls,
} from '../engine/store-settings.js';
import { DEFAULT_OPTIONS, type DumpedRow, type DumpedStore, readRow, Store } from './format.js';
import type { StagedRows } from './staged-rows.js';
import { withCopyOf } from './store-copy.js';
import { DumpedWriter, readVersion } from './versions.js';

/** One device's copy of a store, with all of its options. */
export interface CheckedStore {
  readonly device: string;
  readonly address: StoreAddress;
  readonly options: StoreOptions & SyncControls;
  readonly schema: StoreSchema | undefined;
  readonly writers: readonly DumpedWriter[];
  readonly place: Place;
}

/** Resolves to the copies of each store. Its rows are staged under its place in that list. */
export async function checkStores(job: Import, staged: StagedRows): Promise<CheckedStore[][]> {
  const groups = new Map<unknown, { id: number; copies: CheckedStore[] }>();
  for (const { name, existing, list } of job.devices) {
    const earlier: CheckedStore[] = [];
    for (const [given, place] of list.distinct('store', Store, identify)) {
      const { bundleName, storeId, rootDir, schema: definition } = given;
      const address = rootDir ? { bundleName, storeId, rootDir } : { bundleName, storeId };
      const options = checkOptions(given, place, existing, earlier);
      const own = definition && place.at('schema').check(() => new StoreSchema(definition));
      const listed = place.at('writers').distinct('writer', DumpedWriter, ({ id }) => id);
      const writers = Array.from(listed, ([writer]) => writer);
      const store = { device: name, address, options, schema: own, writers, place };
      earlier.push(store);
      // A store with a rootDir never syncs, so it shares its versions with no other.
      const key = rootDir ? store : `${bundleName}/${storeId}/${options.kind}`;
      const group = groups.get(key) ?? { id: groups.size, copies: [] };
      groups.set(key, group);
      const holder = group.copies.push(store) - 1;
      const schema = await checkSchema(store, existing, job.isRunning);
      for (const list of ['entries', 'versions'] as const) {
        let index = 0;
        for (const item of place.at(list).items()) {
          const row = checkRow(readRow(item, list), item, store, schema, job);
          await staged.add(group.id, Object.assign(row, { holder, list, index: index++ }));
          if (list === 'entries') job.advance(1);
        }
      }
    }
  }
  for (const { id, copies } of groups.values()) await checkDistinct(staged, id, copies);
  return [...groups.values()].map(({ copies }) => copies);
}

function identify({ bundleName, storeId, rootDir }: DumpedStore): unknown {
  return [bundleName, storeId, rootDir && [rootDir.app, posix.resolve('/', rootDir.path)]];
}

async function checkDistinct(
  staged: StagedRows,
  group: number,
  copies: readonly CheckedStore[],
): Promise<void> {
  for await (const keys of staged.byKey(group)) {
    for (const rows of keys.filter(({ length }) => length > 1)) {
      const firstAt = new Map<string, number>();
      for (const { holder, list, index, owner } of rows) {
        const identity = JSON.stringify([holder, list, owner?.uuid ?? [owner?.name]]);
        const first = firstAt.get(identity);
        const { place } = copies[holder] as CheckedStore;
        if (first !== undefined) throw place.at(list).repeats('key', index, first);
        firstAt.set(identity, index);
      }
    }
  }
}

function checkOptions(
  store: DumpedStore,
  place: Place,
  device: Device | undefined,
  earlier: readonly CheckedStore[],
): CheckedStore['options'] {
  const catalog = device && new Catalog(device);
  const own = place.check(() => catalog && readSettings(catalog.folderOf(store)));
  const recorded = own ? [own] : (place.check(() => catalog?.namesakesOf(store)) ?? []);
  const options = { ...DEFAULT_OPTIONS, ...own, ...store.options };
  // A device keeps one record for all of an app's stores with one id, whatever their rootDir.
  for (const { address, options: other } of earlier) {
    if (address.bundleName !== store.bundleName || address.storeId !== store.storeId) continue;
    recorded.push({ ...other, ...address, securityLevel: options.securityLevel });
  }
  const changes = recorded.map((settings) => changedOptions(settings, options)).find(Boolean);
  if (changes === undefined) return options;
  const remedy = 'Give it the same options, or use another storeId or data folder.';
  throw place.at('options').fault(`${changes} ${remedy}`);
}

/**
 * The schema that the store will have. Tries an upgrade on a copy, which shows damage too. A running
 * store cannot be copied, so there the rows meet an upgrade only when it is made.
 */
async function checkSchema(
  { address, schema, place }: CheckedStore,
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
  { device, options: { kind }, writers }: CheckedStore,
  schema: StoreSchema | undefined,
  { knows }: Import,
): DumpedRow {
  const { key, value, owner, version = '', deleted } = row;
  if (place.at('key').check(() => checkedKey(kind, key)) !== key) {
    const problem = `A store trims its keys, so remove the whitespace around ${quote(key)}.`;
    throw place.at('key').fault(problem);
  }
  if (owner && kind !== 'device')
    throw place.fault('Only an entry of a DEVICE_COLLABORATION store belongs to a device.');
  if (owner && !owner.uuid && !knows(owner.name))
    throw place.at('device').fault(`There is no device ${quote(owner.name)}. Add it to "devices".`);
  if (deleted && readVersion(key, version, undefined, writers)?.isEdited)
    throw place.fault('A deletion cannot be written by hand. Remove the entry from every device.');
  const owned = { ...row, owner: kind === 'device' ? (owner ?? { name: device }) : undefined };
  if (value === undefined) return owned;
  return place.at('value').check(() => {
    const stored = schema ? schema.conform(value) : value;
    checkValue(key, value, schema);
    return { ...owned, value: stored };
  });
}
