import { isFolder } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import { onceSeen } from '../../../base/transient.js';
import { sameSchema, upgradeProblem } from '../../../replica/schema/compatibility.js';
import type { StoreSchema } from '../../../replica/schema/schema.js';
import type { Device } from '../../../device/device.js';
import type { AppPath, StoreAddress } from './address.js';
import { BackupFolder } from './backup-folder.js';
import { type Catalog, makeKvdb } from './catalog.js';
import { KvError } from './kv-error.js';
import type { LoadedStore } from './loaded-store.js';
import { checkUnchanged, type StoreOptions } from './store-settings.js';

/** An app's call to open a store. */
export interface OpenRequest {
  readonly address: StoreAddress;
  readonly options: StoreOptions;
  readonly createIfMissing: boolean;
  /** The `databaseDir` of the app's context. */
  readonly databaseDir: AppPath;
  /** Gives the schema or throws why it is not valid. Not called if the store is open already. */
  readonly schema?: () => StoreSchema;
}

/** Throws if what is on the device does not allow the request. */
export function checkRequest(device: Device, catalog: Catalog, request: OpenRequest): void {
  const { address, options } = request;
  const { rootDir, storeId } = address;
  if (rootDir && !(rootDir.path && isFolder(device.sandbox.hostPath(rootDir.app, rootDir.path)))) {
    throw new KvError(
      'invalid',
      'bad-root-dir',
      `rootDir must be a folder that exists in the app's sandbox, and is ${quote(rootDir.path)}. ` +
        'Create it first, or leave the property out altogether.',
    );
  }
  for (const recorded of catalog.namesakesOf(address)) checkUnchanged(recorded, options);
  if (!request.createIfMissing && !catalog.folderOf(address).exists) {
    const hint = `Store ${quote(storeId, 128)} does not exist, and createIfMissing is false.`;
    throw new KvError('invalid', 'no-such-store', hint);
  }
}

/** Makes what a device makes in the app's sandbox when a store opens. */
export function prepareFolders(device: Device, request: OpenRequest): void {
  const base = request.address.rootDir ?? request.databaseDir;
  onceSeen(device.sandbox.placeOf(base.app, `${base.path}/kvdb`), () => {
    makeKvdb(device, base);
    if (request.options.backup) new BackupFolder(device, request.address, base).reserveAutomatic();
  });
}

/** Gives the store its first schema or an upgrade of its schema, or throws and changes nothing. */
export async function adoptSchema(
  { replica, storeId }: Pick<LoadedStore, 'replica' | 'storeId'>,
  schema: StoreSchema | undefined,
): Promise<void> {
  const before = replica.schema?.definition;
  if (!schema || (before && sameSchema(before, schema.definition))) return;
  const problem = before && upgradeProblem(before, schema.definition);
  if (problem) {
    throw new KvError(
      'refused',
      'schema-changed',
      `The schema of store ${quote(storeId, 128)} cannot change in this way: ${problem}. ` +
        'An upgrade may change indexes and, in compatible mode, add fields.',
    );
  }
  await replica.setSchema(schema);
}
