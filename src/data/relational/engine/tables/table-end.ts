// One device's part in a transfer. The asking device and the asked one run the same steps.
import { posix } from 'node:path';
import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import type { Connection } from '../../storage/connection.js';
import { RelationalError, SQLITE } from '../../storage/relational-error.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Device } from '../../../../device/device.js';
import { sourceOf } from '../browse.js';
import { CallLane } from '../call-lane.js';
import { type DatabaseId, keyOf } from '../catalog.js';
import { Database } from '../database.js';
import { FileChanges } from '../file-changes.js';
import { RelationalStores } from '../relational-stores.js';
import { TableArrivals } from './arrivals.js';
import { type Copy, entriesOf } from './bookkeeping.js';
import { CopyTurns } from './copy-turns.js';
import { differingSpans, listHeld, surveyCopy } from './digests.js';
import { currentMarking, markingOf } from './marking.js';
import { applyChanges, copyNameOf, prepareCopy } from './peer-copies.js';
import { readChanges } from './read-changes.js';
import { fromSent, toSent } from './sent-values.js';
import { hasLooseKey, isSameName } from './shapes.js';
import type { Answer, Step } from './table-messages.js';

const MAX_SELECTION_BYTES = 4 * 1024 * 1024;

export function takeStep(
  device: Device,
  id: DatabaseId,
  peer: PeerInfo,
  step: Step,
): Promise<Answer<Step['step']>> {
  return withDatabase(device, id, (database) => {
    const reader = idle(database.reader);
    if (step.step === 'query') return select(database, reader, step);
    if (step.step === 'describe') return describe(reader, step.table, device.name);
    const { terms } = step;
    const { table, shape } = markingOf(reader, terms.table, device.name);
    if (step.step === 'compare') return differingSpans(reader, terms, step.spans);
    if (step.step === 'read') return readChanges(reader, shape, terms, step.range, step.held);
    const copy: Copy = {
      name: copyNameOf(table, peer.uuid, id.bundleName),
      table,
      peer: { uuid: peer.uuid, name: peer.name },
      columns: terms.columns,
      hasLooseKey: terms.hasLooseKey,
    };
    if (step.step === 'list') return listHeld(reader, copy.name, terms, step.range);
    if (step.step === 'apply') return apply(database, peer, copy.name, step);
    prepareCopy(reader, () => idle(database.writer.connection), shape, copy);
    const { now: turn } = device.service(CopyTurns);
    return { ...surveyCopy(reader, copy.name, terms, step.first), turn };
  });
}

function describe(reader: Connection, name: string, deviceName: string): Answer<'describe'> {
  const tables = entriesOf(reader, 'marking').filter((marking) => marking.with === 'devices');
  if (!tables.some(({ table }) => isSameName(table, name))) return { tables, hasLooseKey: false };
  const { shape } = currentMarking(reader, name, deviceName);
  return { tables, hasLooseKey: hasLooseKey(reader, name, shape) };
}

function apply(
  database: Database,
  peer: PeerInfo,
  copy: string,
  { terms, changes, turn, total }: Extract<Step, { step: 'apply' }>,
): Answer<'apply'> {
  const { device, id } = database;
  const [turns, key] = [device.service(CopyTurns), keyOf(id) + copy];
  const hasChanges = changes.rows.length + changes.removed.length > 0;
  if (!turns.isCurrent(key, turn, hasChanges)) return null;
  if (hasChanges) applyChanges(idle(database.writer.connection), copy, terms, changes);
  const next = turns.pass(key, hasChanges);
  const [{ events }, place] = [device.host, placeOf(device, id)];
  if (hasChanges) {
    events.emit({
      type: 'change',
      ...place,
      module: 'relationalStore',
      origin: 'remote',
      keys: [copy],
    });
    device.service(TableArrivals).emit(id, peer);
  }
  if (total !== undefined)
    events.emit({ type: 'sync', ...place, peer: peer.name, outcome: 'received', records: total });
  return next;
}

function select(
  { device, name }: Database,
  reader: Connection,
  { sql, args }: Extract<Step, { step: 'query' }>,
): Answer<'query'> {
  if (!entriesOf(reader, 'marking').some((marking) => marking.with === 'devices')) {
    const reason = `On ${quote(device.name)}, ${quote(name)} has no distributed table. Call setDistributedTables() there first.`;
    throw new SyncError('refused', 'table-not-distributed', reason);
  }
  const { columns, rows } = reader.select(sql, args.map(fromSent));
  let size = 0;
  for (const cell of rows.flat())
    size += typeof cell === 'string' || cell instanceof Uint8Array ? Buffer.byteLength(cell) : 8;
  if (size <= MAX_SELECTION_BYTES) return { columns, rows: rows.map((row) => row.map(toSent)) };
  throw new SyncError(
    'refused',
    'remote-query-too-large',
    `The result has ${size} bytes, and the limit is 4 MiB. Select fewer rows or columns.`,
  );
}

export function placeOf(
  device: Device,
  { bundleName, path }: DatabaseId,
): { device: string; bundleName: string; storeId: string } {
  return { device: device.name, bundleName, storeId: posix.basename(path) };
}

/** Opens the database if the app has not, and waits as long as the app would for a transaction to end. */
async function withDatabase<T>(
  device: Device,
  id: DatabaseId,
  work: (database: Database) => T,
): Promise<T> {
  const attempt = (): T => {
    if (device.host.syncPaused)
      throw new SyncError('link', 'sync-link-lost', 'The emulator was restoring a snapshot.');
    device.service(FileChanges).hurry(id);
    const stores = device.service(RelationalStores);
    const open = stores.find(id);
    const database = open ?? new Database(device, id, sourceOf(stores, id), '', false);
    try {
      return work(database);
    } finally {
      if (!open) database.close('The sync is over.');
    }
  };
  try {
    // A lane of its own, so that the app's writes do not queue behind a wait for the app.
    return await new CallLane(device.scheduler).run(attempt);
  } catch (error) {
    if (!(error instanceof RelationalError)) throw error;
    const subject = `On ${quote(device.name)}, ${quote(posix.basename(id.path))}`;
    const isBusy = error.kind === 'no-connection' || error.sqliteCode === SQLITE.BUSY;
    throw isBusy
      ? new SyncError(
          'storage',
          'table-busy',
          `${subject} has an open transaction. End it, then sync again.`,
        )
      : new SyncError('storage', 'sync-storage', `${subject} failed: ${error.message}`);
  }
}

/** Sync must neither see nor join the app's transaction. */
function idle(connection: Connection): Connection {
  if (!connection.inTransaction) return connection;
  throw new RelationalError('no-connection', 'A transaction is open.');
}
