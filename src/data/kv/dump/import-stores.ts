import type { Device } from '../../../device/device.js';
import { packTexts } from '../../../replica/records/page.js';
import { encodeRecord } from '../../../replica/records/record.js';
import { sameSchema } from '../../../replica/schema/compatibility.js';
import type { Owner, Value, Writer } from '../../../replica/types.js';
import type { Import } from '../../dumping/section.js';
import { KvService } from '../engine/kv-service.js';
import type { LoadedStore } from '../engine/loaded-store.js';
import { adoptSchema } from '../engine/open-request.js';
import { rowKeyOf } from '../engine/row-key.js';
import { changedOptions } from '../engine/store-settings.js';
import type { CheckedStore } from './check-stores.js';
import type { RowOwner } from './format.js';
import { type OwnedRow, RowImport, type Target } from './import-rows.js';
import type { StagedRow, StagedRows } from './staged-rows.js';
import { readVersion, type Version } from './versions.js';

/** What one copy has for one key. Without a value, it is a deletion. */
interface Row extends Omit<OwnedRow, 'value' | 'isEdited'> {
  readonly value: Value | undefined;
  readonly version: Version | undefined;
}

type Copy = CheckedStore & Target & { readonly known: (readonly [number, Writer])[] };

/**
 * Each copy first takes the rows that have versions, as if it synced with its dumped self. What is
 * then not as the file has it is written anew. `groups` has the copies of each store.
 */
export async function importStores(
  groups: readonly CheckedStore[][],
  staged: StagedRows,
  job: Import,
  deviceOf: (name: string) => Device,
): Promise<void> {
  const ownerOf = ({ name, uuid }: RowOwner): Owner => {
    const here = uuid === undefined ? name : job.nameWithId(uuid);
    if (here === undefined) return { uuid: String(uuid), name };
    return { uuid: deviceOf(here).identity.uuid, name: here };
  };
  for (const [group, stores] of groups.entries()) {
    const copies: Copy[] = [];
    for (const store of stores) {
      const { replica, device } = await prepare(deviceOf(store.device), store, job.replaces);
      const known = store.writers.map(
        ({ id, device: name, uuid, imported }, place) =>
          [place, { id, owner: ownerOf({ name, uuid }), ...(imported && { imported }) }] as const,
      );
      copies.push({ ...store, holder: device, replica, known });
    }
    const rowImport = new RowImport(
      copies,
      new Set(stores.flatMap(({ writers }) => writers.map(({ id }) => id))),
    );
    for await (const part of staged.byKey(group)) {
      const keys = part.flatMap((rows) => joined(rows, copies, ownerOf));
      await mergeVersioned(keys.flat(), copies);
      await rowImport.add(keys.flatMap(rowsToPut));
      job.advance(part.flat().filter(({ list }) => list === 'entries').length);
    }
    for (const { replica, known, writers } of copies.filter((copy) => copy.known.length > 0)) {
      const through = Object.fromEntries(writers.map(({ id, received }) => [id, received]));
      const completion = { through, misfits: [] };
      await replica.merge({ writers: known, records: packTexts([]) }, { completion });
    }
    // Each open store holds several files, and a dump may have any number of stores.
    if (!job.isRunning) for (const { holder } of copies) await holder.stopServices();
  }
}

async function prepare(
  device: Device,
  { address, options, schema }: CheckedStore,
  replaces: boolean,
): Promise<LoadedStore> {
  const service = device.service(KvService);
  // A store that the app has open has only been emptied.
  const kept = replaces ? await service.load(address) : undefined;
  const [had, has] = [kept?.replica.schema?.definition, schema?.definition];
  if (kept && (changedOptions(kept.settings, options) || (had && !(has && sameSchema(had, has)))))
    await service.discard(address);
  const loaded = (await service.load(address)) ?? (await service.create(address, options, schema));
  await adoptSchema(loaded, schema);
  loaded.save(options);
  return loaded;
}

/** Pairs the entries of one key with their versions. Gives a list for each owner. */
function joined(
  staged: readonly StagedRow[],
  copies: readonly Copy[],
  ownerOf: (owner: RowOwner) => Owner,
): Row[][] {
  const byOwner = new Map<string, Map<number, Row>>();
  // Each copy's entries were staged before its versions.
  for (const { key: appKey, owner: given, holder, list, value, version: text } of staged) {
    const owner = given && ownerOf(given);
    const key = owner ? rowKeyOf('device', owner.uuid, appKey) : appKey;
    const rows = byOwner.get(key) ?? new Map<number, Row>();
    byOwner.set(key, rows);
    const row = rows.get(holder) ?? { key, owner, holder, value, version: undefined };
    if (list === 'entries') rows.set(holder, row);
    if (!text) continue;
    const { writers, known } = copies[holder] as Copy;
    const version = readVersion(appKey, text, row.value, writers);
    // The entry may have been taken out, or the whole store copied to another device.
    if (!version || (version.isEdited && row.value === undefined)) continue;
    if (!owner || owner.uuid === known[version.writer]?.[1].owner.uuid)
      rows.set(holder, { ...row, version });
  }
  return Array.from(byOwner.values(), (rows) => [...rows.values()]);
}

async function mergeVersioned(rows: readonly Row[], copies: readonly Copy[]): Promise<void> {
  for (const [place, { replica, known }] of copies.entries()) {
    const texts = rows.flatMap(({ holder, key, value, version }) =>
      holder === place && version ? [key, encodeRecord({ ...version, value })] : [],
    );
    if (texts.length > 0) await replica.merge({ writers: known, records: packTexts(texts) });
  }
}

/** Of one key's rows: those written by hand, or else the value that would win among the copies. */
function rowsToPut(rows: readonly Row[]): OwnedRow[] {
  const isByHand = ({ version }: Row): boolean => !version || version.isEdited;
  const anyIsByHand = rows.some(isByHand);
  const latest = Math.max(...rows.map((row) => (isByHand(row) ? 0 : (row.version?.stamp ?? 0))));
  return rows.flatMap((row) => {
    const { value, version, owner } = row;
    const wins = version?.stamp === latest && (!anyIsByHand || owner?.uuid !== undefined);
    return value !== undefined && (isByHand(row) || wins)
      ? { ...row, value, isEdited: version?.isEdited ?? false }
      : [];
  });
}
