import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { vectorOf } from '../../../replica/records/merge-rule.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { TableView } from '../../../replica/records/table-view.js';
import type { JsonWriter } from '../../dumping/json-writer.js';
import { spellValue } from '../../dumping/schemas.js';
import { type Dump, sortBy } from '../../dumping/section.js';
import type { ListedStore } from '../engine/catalog.js';
import type { StoreKind } from '../engine/hosted-store.js';
import { KvService } from '../engine/kv-service.js';
import { appKeyOf } from '../engine/row-key.js';
import { surveyStores } from '../engine/survey.js';
import { spellOptions, spellSchema } from './format.js';
import { withCopyOf } from './store-copy.js';
import { labelsOf, spellVersion } from './versions.js';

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
  const head = {
    bundleName,
    storeId,
    rootDir: rootDir && { app: rootDir.app, path: rootDir.path },
    options: spellOptions(store),
    schema: replica.schema && spellSchema(replica.schema.definition),
  };
  const groups = kind === 'device' ? groupsOf(device, replica, dump) : [{ prefix: '' }];
  // One reading, so that the versions are those of the entries.
  return replica.read((view) =>
    json.object(head, async () => {
      await json.array('entries', async () => {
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
      // A store with a rootDir never syncs.
      if (!rootDir) await writeVersions(view, kind, groups, json);
    }),
  );
}

async function writeVersions(
  view: TableView,
  kind: StoreKind,
  groups: readonly RowGroup[],
  json: JsonWriter,
): Promise<void> {
  const writers = view.writers();
  const labels = labelsOf(writers);
  const named = new Set<number>();
  await json.array('versions', async () => {
    for (const { prefix, mark } of groups) {
      for await (const records of view.records(prefix)) {
        const rows = records.map(([rowKey, record]) => {
          for (const [place] of vectorOf(record)) named.add(place);
          const key = appKeyOf(kind, rowKey);
          const version = spellVersion(key, record, labels);
          return { ...mark, key, ...(record.value === undefined && { deleted: true }), version };
        });
        await json.rows(rows);
      }
    }
  });
  const listed = writers
    .filter(({ received }, place) => received > 0 || named.has(place))
    .map(({ id, owner: { name, uuid }, received, imported }) => ({
      id,
      device: name,
      uuid,
      received,
      ...(imported && { imported }),
    }));
  await json.array('writers', () => json.rows(sortBy(listed, ({ id }) => [id])));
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
