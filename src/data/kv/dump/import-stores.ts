import type { Device } from '../../../device/device.js';
import type { Owner } from '../../../replica/types.js';
import type { Import } from '../../dumping/section.js';
import { KvService } from '../engine/kv-service.js';
import { adoptSchema } from '../engine/open-request.js';
import { rowKeyOf } from '../engine/row-key.js';
import type { CheckedStore } from './check-stores.js';
import type { RowOwner } from './format.js';
import { RowImport, type Target } from './import-rows.js';
import type { StagedRows } from './staged-rows.js';

/** `groups` has the copies of each store. */
export async function importStores(
  groups: readonly CheckedStore[][],
  staged: StagedRows,
  { advance, isRunning }: Import,
  deviceOf: (name: string) => Device,
): Promise<void> {
  const ownerOf = ({ name, uuid }: RowOwner): Owner =>
    uuid === undefined ? deviceOf(name).identity : { name, uuid };
  for (const [group, copies] of groups.entries()) {
    const targets: Target[] = [];
    for (const copy of copies) targets.push(await prepare(deviceOf(copy.device), copy));
    const rowImport = new RowImport(targets);
    for await (const keys of staged.byKey(group)) {
      const rows = keys.flat().map((row) => {
        const owner = row.owner && ownerOf(row.owner);
        return { ...row, owner, key: owner ? rowKeyOf('device', owner.uuid, row.key) : row.key };
      });
      await rowImport.add(rows);
      advance(rows.length);
    }
    // Each open store holds several files, and a dump may have any number of stores.
    if (!isRunning) for (const copy of copies) await deviceOf(copy.device).stopServices();
  }
}

async function prepare(
  device: Device,
  { address, options, schema }: CheckedStore,
): Promise<Target> {
  const service = device.service(KvService);
  const loaded = (await service.load(address)) ?? (await service.create(address, options, schema));
  await adoptSchema(loaded, schema);
  loaded.save(options);
  return { device: device.identity, replica: loaded.replica };
}
