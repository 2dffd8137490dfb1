import { constants, cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { errorMessage } from '../../../base/errors.js';
import { makeTempFolder } from '../../../base/temp-folder.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { StoreAddress } from '../engine/address.js';
import { Catalog } from '../engine/catalog.js';
import { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import { Replica } from '../../../replica/records/replica.js';
import { StorageError } from '../../../replica/storage-error.js';

/** Runs `work` on a copy of a store, since LevelDB rewrites files even when it is only opened. */
export async function withCopyOf<T>(
  device: Device,
  address: StoreAddress,
  work: (replica: Replica) => Promise<T>,
): Promise<T> {
  const { path, keys, databases } = new Catalog(device).folderOf(address);
  const { path: scratch, remove } = makeTempFolder('arkdata-copy-');
  const copy = join(scratch, basename(path));
  try {
    cpSync(path, copy, { recursive: true, dereference: true, mode: constants.COPYFILE_FICLONE });
    const replica = await Replica.open(new StoreFolder(copy, keys, databases), device.identity);
    return await work(replica).finally(() => replica.close());
  } catch (cause) {
    if (!(cause instanceof StorageError) || cause.kind === 'schema') throw cause;
    const problem = errorMessage(cause).replaceAll(copy, () => path);
    throw new Error(`${titleOf(device.name, address)} cannot be read. ${problem}`, { cause });
  } finally {
    remove();
  }
}

/** For the start of a message. */
export function titleOf(deviceName: string, { bundleName, storeId }: StoreAddress): string {
  return `Store ${quote(storeId, 128)} of ${quote(bundleName)} on ${quote(deviceName)}`;
}
