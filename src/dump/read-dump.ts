// Every check that needs only the file.
import { posix } from 'node:path';
import { isCount } from '../base/guards.js';
import { quote } from '../base/text.js';
import { checkDeviceOptions, DEVICE_TYPES } from '../device/identity.js';
import {
  type AppPath,
  BUNDLE_NAME_RULE,
  isBundleName,
  isStoreId,
  STORE_ID_RULE,
} from '../data/kv/engine/address.js';
import type { StoreKind } from '../data/kv/engine/hosted-store.js';
import { checkedKey } from '../data/kv/engine/limits.js';
import { isPreferencesFolder, nameProblem } from '../data/preferences/engine/address.js';
import { keyOf } from '../data/relational/engine/catalog.js';
import { MAX_KEY_LENGTH } from '../data/preferences/api/types.js';
import type { Preference } from '../data/preferences/storage/values.js';
import {
  type DumpedDevice,
  type DumpedPreferences,
  type DumpedRow,
  type DumpedStore,
  FORMAT,
  type RowOwner,
} from './format.js';
import type { Place } from './place.js';
import { fitting, readNonEmpty } from './names.js';
import { readDatabase } from './read-database.js';
import { readOptions, readSchema } from './store-options.js';
import { readPreference, readValue } from './values.js';

/** The `preferencesDir` of a UIAbility's context. */
const DEFAULT_FOLDER = '/data/storage/el2/base/haps/entry/preferences';

export function readDump(root: Place): DumpedDevice[] {
  const version = root.at('arkdataDump');
  if (version.absent) {
    throw root.fault(
      `This is not a dump, which starts with { "arkdataDump": ${FORMAT}, "devices": [.`,
    );
  }
  if (isCount(version.value) && version.value > FORMAT) {
    throw version.fault(
      `The format is version ${version.value}, and this release reads up to ${FORMAT}. Upgrade arkdata-emulator.`,
    );
  }
  if (version.value !== FORMAT) throw version.expected(`the number ${FORMAT}`);
  const { devices } = root.members('arkdataDump', 'devices');
  if (devices.absent) throw devices.expected('an array');
  return devices.distinct('device', readDevice, ({ options }) => options.name);
}

function readDevice(place: Place): DumpedDevice {
  const given = place.members(
    'name',
    'type',
    'securityLevel',
    'stores',
    'preferences',
    'databases',
  );
  const name = given.name.string();
  given.name.check(() => checkDeviceOptions({ name }));
  return {
    options: {
      name,
      type: given.type.optional((type) => type.oneOf(DEVICE_TYPES)),
      securityLevel: given.securityLevel.optional((level) => level.oneOf([1, 2, 3, 4, 5])),
    },
    stores: given.stores.distinct(
      'store',
      (store) => readStore(store, name),
      ({ address: { bundleName, storeId, rootDir } }) =>
        JSON.stringify([
          bundleName,
          storeId,
          rootDir && [rootDir.app, posix.resolve('/', rootDir.path)],
        ]),
    ),
    preferences: given.preferences.distinct('file', readPreferences, ({ address }) =>
      JSON.stringify(address),
    ),
    databases: given.databases.distinct('database', readDatabase, ({ id }) => keyOf(id)),
    place,
  };
}

function readStore(place: Place, deviceName: string): DumpedStore {
  const given = place.members('bundleName', 'storeId', 'rootDir', 'options', 'schema', 'entries');
  const bundleName = given.bundleName.matching(BUNDLE_NAME_RULE, isBundleName);
  const storeId = given.storeId.matching(STORE_ID_RULE, isStoreId);
  const rootDir = given.rootDir.optional(readRootDir);
  const options = readOptions(given.options);
  return {
    address: rootDir ? { bundleName, storeId, rootDir } : { bundleName, storeId },
    options,
    schema: given.schema.optional(readSchema),
    *rows() {
      for (const entry of given.entries.items())
        yield [readRow(entry, options.kind, deviceName), entry];
    },
    place,
  };
}

function readRootDir(place: Place): AppPath {
  const { app, path } = place.members('app', 'path');
  return { app: readNonEmpty(app), path: fitting(path, readNonEmpty(path)) };
}

function readRow(place: Place, kind: StoreKind, deviceName: string): DumpedRow {
  const given = place.members('key', 'type', 'value', 'device', 'uuid');
  const key = given.key.text();
  if (given.key.check(() => checkedKey(kind, key)) !== key) {
    throw given.key.fault(`A store trims its keys, so remove the whitespace around ${quote(key)}.`);
  }
  const value = readValue(given.type, given.value);
  if (given.device.absent && given.uuid.absent) return { key, value, owner: undefined };
  if (kind !== 'device') {
    throw place.fault('Only an entry of a DEVICE_COLLABORATION store belongs to a device.');
  }
  const owner = readOwner(given.device, given.uuid);
  return { key, value, owner: owner.name === deviceName && !owner.uuid ? undefined : owner };
}

function readOwner(device: Place, uuid: Place): RowOwner {
  const name = device.string();
  device.check(() => checkDeviceOptions({ name }));
  const isUuid = (text: string): boolean => /^[0-9a-f]{32}$/.test(text);
  return { name, uuid: uuid.optional(() => uuid.matching('32 digits from 0-9 and a-f', isUuid)) };
}

function readPreferences(place: Place): DumpedPreferences {
  const given = place.members('bundleName', 'folder', 'name', 'entries');
  const bundleName = readNonEmpty(given.bundleName);
  const rule = `a context's preferencesDir, such as ${DEFAULT_FOLDER}`;
  const folder =
    given.folder.optional((at) => fitting(at, at.matching(rule, isPreferencesFolder))) ??
    DEFAULT_FOLDER;
  const name = given.name.text();
  const problem = nameProblem(name);
  if (problem) throw given.name.fault(`The name ${problem}.`);
  return {
    address: { bundleName, folder, name: fitting(given.name, name) },
    entries: () => new Map(given.entries.distinct('key', readPreferenceEntry, ([key]) => key)),
    place,
  };
}

function readPreferenceEntry(place: Place): [string, Preference] {
  const { key, type, value } = place.members('key', 'type', 'value');
  const fits = (text: string): boolean => text !== '' && Buffer.byteLength(text) <= MAX_KEY_LENGTH;
  return [
    key.matching(`a string of 1 to ${MAX_KEY_LENGTH} bytes`, fits),
    readPreference(type, value),
  ];
}
