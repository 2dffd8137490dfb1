import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { Replica } from '../../../replica/records/replica.js';
import { spellValue } from '../../dumping/schemas.js';
import { type Dump, sortBy } from '../../dumping/section.js';
import type { ListedStore } from '../engine/catalog.js';
import { KvService } from '../engine/kv-service.js';
import { appKeyOf } from '../engine/row-key.js';
import { surveyStores } from '../engine/survey.js';
import { spellOptions, spellSchema } from './format.js';
import { titleOf, withCopyOf } from './store-copy.js';

/** The rows of a store that share a prefix, and what marks them as another device's. */
interface RowGroup {
  readonly prefix: string;
  readonly mark?: { readonly device: string; readonly uuid?: string };
}

export async function writeStores(device: Device, dump: Dump): Promise<void> {
  const { stores, unreadable, misplaced } = surveyStores(device);
  if (unreadable.length > 0) {
    const problems = unreadable.map(({ error }) => error.message).join('\n');
    throw new Error(`A store on ${quote(device.name)} cannot be read. ${problems}`);
  }
  for (const folder of misplaced)
    dump.warn(`The dump leaves out ${folder}, a store that has been copied or renamed.`);
  const ordered = sortBy(stores, (s) => [s.bundleName, s.storeId, s.rootDir?.app, s.rootDir?.path]);
  for (const store of ordered) {
    const { bundleName, storeId, rootDir } = store;
    const address = rootDir ? { bundleName, storeId, rootDir } : { bundleName, storeId };
    const write = (replica: Replica): Promise<void> => writeStore(device, store, replica, dump);
    if (!dump.isRunning) await withCopyOf(device, address, write);
    else await device.service(KvService).borrow(address, ({ replica }) => write(replica));
  }
}

function writeStore(
  device: Device,
  store: ListedStore,
  replica: Replica,
  dump: Dump,
): Promise<void> {
  const { bundleName, storeId, rootDir, kind } = store;
  const { json } = dump;
  if (store.encrypt)
    dump.warn(`${titleOf(device.name, store)} is encrypted, but the dump holds it as plain text.`);
  const head = {
    bundleName,
    storeId,
    rootDir: rootDir && { app: rootDir.app, path: rootDir.path },
    options: spellOptions(store),
    schema: replica.schema && spellSchema(replica.schema.definition),
  };
  const groups = kind === 'device' ? groupsOf(device, replica, dump) : [{ prefix: '' }];
  const writeEntries = (): Promise<void> =>
    replica.read(async (view) => {
      for (const { prefix, mark } of groups) {
        for await (const rows of view.scan(prefix)) {
          await json.rows(
            rows.map(({ key, value }) => ({
              ...mark,
              key: appKeyOf(kind, key),
              ...spellValue(value),
            })),
          );
        }
      }
    });
  return json.object(head, () => json.array('entries', writeEntries));
}

/** The device's own rows, then the others' by name: uuids differ from folder to folder. */
function groupsOf({ identity }: Device, { owners }: Replica, { devices }: Dump): RowGroup[] {
  const names = new Map(owners.map(({ uuid, name }) => [uuid, name]));
  names.delete(identity.uuid);
  const others = [...names].map(([uuid, name]): RowGroup => {
    const known = devices.find((device) => device.identity.uuid === uuid);
    return { prefix: uuid, mark: known ? { device: known.name } : { device: name, uuid } };
  });
  return [{ prefix: identity.uuid }, ...sortBy(others, ({ mark }) => [mark?.device, mark?.uuid])];
}
