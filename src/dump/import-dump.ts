import { errorMessage } from '../base/errors.js';
import type { Device } from '../device/device.js';
import { establishIdentity } from '../device/identity.js';
import { KvService } from '../device/kv/kv-service.js';
import { adoptSchema } from '../device/kv/open-request.js';
import { rowKeyOf } from '../device/kv/row-key.js';
import { PreferencesService } from '../device/preferences/preferences-service.js';
import type { Owner } from '../storage/types.js';
import { type CheckedDevice, type CheckedStore, checkImport } from './check-import.js';
import { DataFolder } from './data-folder.js';
import { counted, type RowOwner } from './format.js';
import { importRows, type Target } from './import-rows.js';
import { JsonFile } from './json-file.js';
import { Fault } from './place.js';
import { readDump } from './read-dump.js';

/** Hears what is being done, as often as that changes. */
export type Progress = (status: string) => void;

type Copy = readonly [device: Device, store: CheckedStore];

/** Checks a whole dump and then adds it to a data folder. Resolves to a summary of one line. */
export async function importDump(
  path: string,
  dataDir: string,
  progress: Progress,
): Promise<string> {
  const folder = new DataFolder(dataDir);
  try {
    const devices = await readChecked(path, folder, progress).catch((cause: unknown) => {
      throw new Error(`${errorMessage(cause)}\nNothing was imported.`, { cause });
    });
    const stores = devices.flatMap((device) => device.stores);
    const files = devices.flatMap((device) => device.preferences);
    const sizes = [
      ...stores.map(({ rows }) => rows.length),
      ...files.map(({ entries }) => entries.size),
    ];
    const total = counted(
      sizes.reduce((sum, size) => sum + size, 0),
      'entry',
      'entries',
    );
    let done = 0;
    const advance = (entries: number): void => {
      done += entries;
      progress(`Imported ${done.toLocaleString('en-US')} of ${total}`);
    };
    await write(devices, folder, advance).catch((cause: unknown) => {
      const advice = 'Only part of the file was imported. Importing it again adds the rest.';
      throw new Error(`${errorMessage(cause)}\n${advice}`, { cause });
    });
    const places = `${counted(stores.length, 'KV store')} and ${counted(files.length, 'preferences file')}`;
    return `Imported ${total} into ${places} on ${counted(devices.length, 'device')}.`;
  } finally {
    await folder.release();
  }
}

async function readChecked(
  path: string,
  folder: DataFolder,
  progress: Progress,
): Promise<CheckedDevice[]> {
  const file = await JsonFile.read(path, (share) =>
    progress(`Checking ${path}: ${Math.floor(share * 100)}%`),
  );
  try {
    return await checkImport(readDump(file.root), folder);
  } catch (error) {
    throw error instanceof Fault ? file.explain(error) : error;
  }
}

async function write(
  devices: readonly CheckedDevice[],
  folder: DataFolder,
  advance: (entries: number) => void,
): Promise<void> {
  const copiesByStore = new Map<unknown, Copy[]>();
  for (const { options, stores, preferences } of devices) {
    const device = folder.claimOrCreate(options);
    establishIdentity(device.folder, options);
    const service = device.service(PreferencesService);
    for (const { address, entries } of preferences) {
      service.replace(address, new Map([...service.read(address), ...entries]));
      advance(entries.size);
    }
    for (const store of stores) {
      const { bundleName, storeId, rootDir } = store.address;
      // A store with a rootDir never syncs, so it shares its versions with no other.
      const name = rootDir ? store : `${bundleName}/${storeId}/${store.options.kind}`;
      copiesByStore.set(name, [...(copiesByStore.get(name) ?? []), [device, store]]);
    }
  }
  const ownerOf = ({ name, uuid }: RowOwner): Owner =>
    uuid === undefined ? folder.claimOrCreate({ name }).identity : { name, uuid };
  for (const copies of copiesByStore.values()) {
    const targets: Target[] = [];
    for (const copy of copies) targets.push(await prepare(copy, ownerOf));
    await importRows(targets, advance);
    // Each open store holds several files, and a dump may have any number of stores.
    for (const [device] of copies) await device.stopServices();
  }
}

async function prepare(
  [device, store]: Copy,
  ownerOf: (owner: RowOwner) => Owner,
): Promise<Target> {
  const { address, options, schema } = store;
  const service = device.service(KvService);
  const loaded = (await service.load(address)) ?? (await service.create(address, options, schema));
  await adoptSchema(loaded, schema);
  loaded.save(options);
  const rows = store.rows.map(({ key, value, owner: given }) => {
    const owner = given ? ownerOf(given) : device.identity;
    const isOwned = options.kind === 'device';
    return {
      key: rowKeyOf(options.kind, owner.uuid, key),
      value,
      owner: isOwned ? owner : undefined,
    };
  });
  return { device: device.identity, replica: loaded.replica, rows };
}
