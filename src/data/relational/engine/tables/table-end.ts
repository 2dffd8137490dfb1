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
import type { DatabaseId } from '../catalog.js';
import { Database } from '../database.js';
import { FileChanges } from '../file-changes.js';
import { RelationalStores } from '../relational-stores.js';
import { TableArrivals } from './arrivals.js';
import { markingOf } from './marking.js';
import { applyChanges, copyNameOf, positionOf } from './peer-copies.js';
import { readChanges } from './read-changes.js';
import { hasUnloggedRemovals, logRemovals } from './row-log.js';
import type { Batch, Position, TableRequest } from './table-messages.js';

/** `position` gives a `Position`, `read` a `Batch`, and `apply` whether the batch still applied. */
export function takeStep(
  device: Device,
  id: DatabaseId,
  peer: PeerInfo,
  request: TableRequest,
): Promise<Position | Batch | boolean> {
  return withDatabase(device, id, (database) => {
    const { filter } = request;
    const reader = idle(database.reader);
    const marking = markingOf(reader, request.table, device.name);
    const name = copyNameOf(marking.table, peer.uuid, id.bundleName);
    if (request.step === 'position') return positionOf(reader, name, filter);
    if (request.step === 'read') {
      if (hasUnloggedRemovals(reader, marking))
        logRemovals(idle(database.writer.connection), marking);
      return readChanges(reader, marking, filter, request.from);
    }
    const copy = { name, peer: { uuid: peer.uuid, name: peer.name } };
    const { batch } = request;
    const changed = applyChanges(idle(database.writer.connection), marking, copy, filter, batch);
    if (changed === undefined) return false;
    const { events } = device.host;
    if (changed > 0) {
      events.emit({
        type: 'change',
        ...placeOf(device, id),
        module: 'relationalStore',
        origin: 'remote',
        keys: [name],
      });
      device.service(TableArrivals).emit(id, peer);
    }
    if (batch.isLast) {
      const records = batch.earlier + batch.changes.length;
      events.emit({
        type: 'sync',
        ...placeOf(device, id),
        peer: peer.name,
        outcome: 'received',
        records,
      });
    }
    return true;
  });
}

export function placeOf(
  device: Device,
  { bundleName, path }: DatabaseId,
): { device: string; bundleName: string; storeId: string } {
  return { device: device.name, bundleName, storeId: posix.basename(path) };
}

/** Opens the database if the app has not, and waits as long as the app would for a transaction to end. */
export async function withDatabase<T>(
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
export function idle(connection: Connection): Connection {
  if (!connection.inTransaction) return connection;
  throw new RelationalError('no-connection', 'A transaction is open.');
}
