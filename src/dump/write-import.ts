import type { Device } from '../device/device.js';
import { establishIdentity } from '../device/identity.js';
import { KvService } from '../data/kv/engine/kv-service.js';
import { adoptSchema } from '../data/kv/engine/open-request.js';
import { rowKeyOf } from '../data/kv/engine/row-key.js';
import { PreferencesService } from '../data/preferences/engine/preferences-service.js';
import { withSyncPaused } from '../device/sync-pause.js';
import type { Owner } from '../replica/types.js';
import type { CheckedImport, CheckedStore } from './check-import.js';
import type { Destination } from './data-folder.js';
import type { RowOwner } from './format.js';
import { installDatabase } from './import-database.js';
import { importRows, type OwnedRow, type Target } from './import-rows.js';
import type { StagedRow, StagedRows } from './staged-rows.js';

/** Resolves to a sentence for each database that was replaced. */
export async function writeImport(
  { devices, groups, drafts }: CheckedImport,
  destination: Destination,
  staged: StagedRows,
  advance: (entries: number) => void,
): Promise<string[]> {
  const claimed: Device[] = [];
  for (const { options, preferences } of devices) {
    const device = await destination.claimOrCreate(options);
    claimed.push(device);
    establishIdentity(device.folder, options, device.random);
    const service = device.service(PreferencesService);
    for (const file of preferences) {
      const entries = file.entries();
      service.replace(file.address, new Map([...service.read(file.address), ...entries]));
      advance(entries.size);
    }
  }
  // The check has found every name, or it has been created above.
  const deviceOf = (name: string): Device => destination.claim(name) as Device;
  const ownerOf = ({ name, uuid }: RowOwner): Owner =>
    uuid === undefined ? deviceOf(name).identity : { name, uuid };

  const writeStores = async (): Promise<void> => {
    for (const [group, copies] of groups.entries()) {
      const targets: Target[] = [];
      for (const copy of copies) targets.push(await prepare(deviceOf(copy.device), copy));
      await importRows(targets, owned(staged.byKey(group), copies, ownerOf), advance);
      // Each open store holds several files, and a dump may have any number of stores.
      if (!destination.isRunning)
        for (const copy of copies) await deviceOf(copy.device).stopServices();
    }
  };
  await (destination.isRunning ? withSyncPaused(claimed, writeStores) : writeStores());

  const replaced: string[] = [];
  for (const draft of drafts)
    replaced.push(...(await installDatabase(deviceOf(draft.device), draft)));
  return replaced;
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

async function* owned(
  parts: AsyncIterable<StagedRow[][]>,
  copies: readonly CheckedStore[],
  ownerOf: (owner: RowOwner) => Owner,
): AsyncGenerator<OwnedRow[]> {
  for await (const keys of parts) {
    yield keys.flat().map(({ key, value, holder, owner: given }) => {
      const { device, options } = copies[holder] as CheckedStore;
      if (options.kind !== 'device') return { key, value, holder, owner: undefined };
      const owner = ownerOf(given ?? { name: device });
      return { key: rowKeyOf(options.kind, owner.uuid, key), value, holder, owner };
    });
  }
}
