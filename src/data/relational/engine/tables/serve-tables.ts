// Answers a peer about this device's tables. The side that is asked decides who may have what.
import { posix } from 'node:path';
import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Device } from '../../../../device/device.js';
import {
  checkPermission,
  malformedMessage,
  type PeerService,
} from '../../../../device/peer-services.js';
import { type DatabaseInfo, listDatabases } from '../browse.js';
import type { Database } from '../database.js';
import { entriesOf } from './bookkeeping.js';
import { idle, takeStep, withDatabase } from './table-end.js';
import { fromSent, toSent } from './sent-values.js';
import { checked, REQUEST, type Request, type Selection, type SentSql } from './table-messages.js';

const MAX_SELECTION_BYTES = 4 * 1024 * 1024;

export const serveTables: PeerService = (device, peer, message) => {
  const request = checked(message, REQUEST);
  checkPermission(device);
  const { bundleName, path, securityLevel = 0 } = findDatabase(device, request);
  checkLabels(device, securityLevel, peer, request);
  const id = { bundleName, path };
  if (request.step !== 'query') return takeStep(device, id, peer, request);
  return withDatabase(device, id, (database) => select(database, request.select));
};

/** The same name in another folder will do, as the app may be another module on this device. */
function findDatabase(device: Device, { bundleName, path }: Request): DatabaseInfo {
  const name = posix.basename(path);
  const namesakes = listDatabases(device).filter(
    (info) => info.bundleName === bundleName && info.name === name && !info.inMemory,
  );
  const found = namesakes.find((info) => info.path === path) ?? namesakes[0];
  if (found?.readable) return found;
  throw new SyncError(
    'refused',
    'sync-no-store',
    found
      ? `On ${quote(device.name)}, ${quote(name)} is closed, and only the app has its key. Open it there first.`
      : `The app ${quote(bundleName)} has no database ${quote(name)} on ${quote(device.name)}, and sync never creates one. Call getRdbStore and setDistributedTables there once.`,
  );
}

function checkLabels(
  device: Device,
  label: number,
  peer: PeerInfo,
  { securityLevel, step }: Request,
): void {
  if (securityLevel !== label) {
    const labels = `S${securityLevel} on ${quote(peer.name)} and S${label} on ${quote(device.name)}`;
    throw new SyncError(
      'security',
      'sync-labels-differ',
      `The database is labelled ${labels}. Open it with the same securityLevel on both.`,
    );
  }
  const receiver = step === 'read' || step === 'query' ? peer : device.identity;
  if (receiver.securityLevel >= label) return;
  throw new SyncError(
    'security',
    'sync-device-level',
    `${quote(receiver.name)} has security level ${receiver.securityLevel}, too low to receive rows labelled S${label}. Raise the device's securityLevel.`,
  );
}

function select(database: Database, { sql, args }: SentSql): Selection {
  const reader = idle(database.reader);
  if (!entriesOf(reader, 'marking').some((marking) => marking.with === 'devices')) {
    const reason = `On ${quote(database.device.name)}, ${quote(database.name)} has no distributed table. Call setDistributedTables() there first.`;
    throw new SyncError('refused', 'table-not-distributed', reason);
  }
  if (!sql.startsWith('SELECT ')) throw malformedMessage();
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
