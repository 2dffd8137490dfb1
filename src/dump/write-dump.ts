import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../base/files.js';
import { compareUtf8, quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { deviceFolderOf, readIdentity } from '../device/identity.js';
import { isFolder, type ListedStore } from '../data/kv/engine/catalog.js';
import { KvService } from '../data/kv/engine/kv-service.js';
import { appKeyOf } from '../data/kv/engine/row-key.js';
import { surveyStores } from '../data/kv/engine/survey.js';
import { PreferencesService } from '../data/preferences/engine/preferences-service.js';
import { listDatabases } from '../data/relational/engine/browse.js';
import type { Replica } from '../replica/records/replica.js';
import { DataFolder } from './data-folder.js';
import { FORMAT, MAX_FILE_BYTES, MAX_FILE_MIB } from './format.js';
import { JsonWriter, type Sink } from './json-writer.js';
import { titleOf, withCopyOf } from './store-copy.js';
import { spellOptions, spellSchema } from './store-options.js';
import { spellPreference, spellValue } from './values.js';
import { writeDatabase } from './write-database.js';

export interface DumpOutput {
  readonly write: Sink;
  /** Escape every character outside ASCII. */
  readonly ascii: boolean;
  readonly warn: (message: string) => void;
}

/** The rows of a store that share a prefix, and what marks them as another device's. */
interface RowGroup {
  readonly prefix: string;
  readonly mark?: { readonly device: string; readonly uuid?: string };
}

/** Writes the data of every device in a folder. After a failure the text is not valid JSON. */
export async function writeDump(dataDir: string, output: DumpOutput): Promise<void> {
  if (!existsSync(dataDir)) {
    throw new Error(`The data folder ${dataDir} does not exist. Name one with --data-dir.`);
  }
  const folder = new DataFolder(dataDir);
  try {
    const names = deviceNamesIn(dataDir, output).sort(compareUtf8);
    const devices = names.map((name) => folder.claimOrCreate({ name }));
    if (devices.length === 0) output.warn(`${dataDir} holds no devices.`);
    await new DumpWriter(devices, output, false).write();
  } finally {
    await folder.release();
  }
}

/** Like `writeDump`, for the devices of a running emulator. It holds what is committed. */
export function exportDevices(devices: readonly Device[], output: DumpOutput): Promise<void> {
  return new DumpWriter(
    sortBy(devices, ({ name }) => [name]),
    output,
    true,
  ).write();
}

/** Throws for a folder that holds data, but is no device's. */
function deviceNamesIn(dataDir: string, { warn }: DumpOutput): string[] {
  const root = join(dataDir, 'devices');
  return listFolder(root).flatMap((name) => {
    const folder = join(root, name);
    if (name.startsWith('.') || !isFolder(folder)) return [];
    const identity = readIdentity(folder);
    if (identity && deviceFolderOf(dataDir, identity.name) === folder) return identity.name;
    if (identity && existsSync(deviceFolderOf(dataDir, identity.name))) {
      warn(`The dump leaves out ${folder}, a copy of device ${quote(identity.name)}.`);
      return [];
    }
    if (identity) {
      throw new Error(
        `The folder of device ${quote(identity.name)} has been renamed to ${folder}. Rename it back, or move it away.`,
      );
    }
    if (!listFolder(folder).some((part) => part === 'kv' || part === 'apps')) return [];
    throw new Error(
      `${folder} holds data, but no device.json. Put back a copy, start the device once to give it a new identity, or move the folder away.`,
    );
  });
}

class DumpWriter {
  readonly #json: JsonWriter;

  constructor(
    private readonly devices: readonly Device[],
    private readonly output: DumpOutput,
    private readonly areRunning: boolean,
  ) {
    this.#json = new JsonWriter(output.write, output.ascii);
  }

  async write(): Promise<void> {
    const json = this.#json;
    await json.object({ arkdataDump: FORMAT }, () =>
      this.#each('devices', this.devices, (device) => this.#device(device)),
    );
    await json.end();
    if (json.size > MAX_FILE_BYTES) {
      this.output.warn(
        `The dump is larger than ${MAX_FILE_MIB} MiB. To import it, split it first.`,
      );
    }
  }

  #device(device: Device): Promise<void> {
    const { name, type, securityLevel } = device.identity;
    const { stores, unreadable, misplaced } = surveyStores(device);
    if (unreadable.length > 0) {
      const problems = unreadable.map(({ error }) => error.message).join('\n');
      throw new Error(`A store on ${quote(name)} cannot be read. ${problems}`);
    }
    const databases = sortBy(listDatabases(device), ({ bundleName, path }) => [bundleName, path]);
    for (const folder of misplaced) {
      this.output.warn(`The dump leaves out ${folder}, a store that has been copied or renamed.`);
    }
    const ordered = sortBy(stores, ({ bundleName, storeId, rootDir }) => [
      bundleName,
      storeId,
      rootDir?.app,
      rootDir?.path,
    ]);
    return this.#json.object({ name, type, securityLevel }, async () => {
      await this.#each('stores', ordered, (store) =>
        this.#withReplica(device, store, (replica) => this.#store(device, store, replica)),
      );
      await this.#preferences(device.service(PreferencesService));
      // Left out when empty, so that earlier releases can import the dump.
      if (databases.length === 0) return;
      await this.#each('databases', databases, (database) =>
        writeDatabase(this.#json, device, database, this.output.warn),
      );
    });
  }

  async #withReplica(
    device: Device,
    { bundleName, storeId, rootDir }: ListedStore,
    work: (replica: Replica) => Promise<void>,
  ): Promise<void> {
    const address = rootDir ? { bundleName, storeId, rootDir } : { bundleName, storeId };
    if (!this.areRunning) return withCopyOf(device, address, work);
    await device.service(KvService).borrow(address, ({ replica }) => work(replica));
  }

  #store(device: Device, store: ListedStore, replica: Replica): Promise<void> {
    const { bundleName, storeId, rootDir, kind } = store;
    if (store.encrypt) {
      this.output.warn(
        `${titleOf(device.name, store)} is encrypted, but the dump holds it as plain text.`,
      );
    }
    const head = {
      bundleName,
      storeId,
      rootDir: rootDir && { app: rootDir.app, path: rootDir.path },
      options: spellOptions(store),
      schema: replica.schema && spellSchema(replica.schema.definition),
    };
    const groups = kind === 'device' ? this.#groupsOf(device, replica) : [{ prefix: '' }];
    const writeGroup = ({ prefix, mark }: RowGroup): Promise<void> =>
      replica.read(async (view) => {
        for await (const rows of view.scan(prefix)) {
          await this.#json.rows(
            rows.map(({ key, value }) => ({
              ...mark,
              key: appKeyOf(kind, key),
              ...spellValue(value),
            })),
          );
        }
      });
    return this.#json.object(head, () => this.#each('entries', groups, writeGroup));
  }

  /** The device's own rows, then the others' by name: uuids differ from folder to folder. */
  #groupsOf({ identity }: Device, { owners }: Replica): RowGroup[] {
    const names = new Map(owners.map(({ uuid, name }) => [uuid, name]));
    names.delete(identity.uuid);
    const others = [...names].map(([uuid, name]): RowGroup => {
      const known = this.devices.find((device) => device.identity.uuid === uuid);
      return { prefix: uuid, mark: known ? { device: known.name } : { device: name, uuid } };
    });
    return [{ prefix: identity.uuid }, ...sortBy(others, ({ mark }) => [mark?.device, mark?.uuid])];
  }

  #preferences(service: PreferencesService): Promise<void> {
    const addresses = sortBy(service.list(), ({ bundleName, folder, name }) => [
      bundleName,
      folder,
      name,
    ]);
    return this.#each('preferences', addresses, (address) => {
      const entries = [...service.read(address)].sort(([a], [b]) => compareUtf8(a, b));
      const rows = entries.map(([key, preference]) => ({ key, ...spellPreference(preference) }));
      return this.#json.object(address, () =>
        this.#json.array('entries', () => this.#json.rows(rows)),
      );
    });
  }

  #each<T>(name: string, items: readonly T[], write: (item: T) => Promise<void>): Promise<void> {
    return this.#json.array(name, async () => {
      for (const item of items) await write(item);
    });
  }
}

function sortBy<T>(items: readonly T[], partsOf: (item: T) => (string | undefined)[]): T[] {
  return items.toSorted((a, b) => compareUtf8(partsOf(a).join('\0'), partsOf(b).join('\0')));
}
