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
import { RelationalStores } from '../relational-stores.js';
import { takeStep } from './table-end.js';
import { readRequest, type Step, type Subject } from './table-messages.js';

/** The steps whose answers tell of this device's rows. */
const SENDING = ['compare', 'read', 'query'];

export const serveTables: PeerService = (device, peer, message) => {
  const { subject, step } = readRequest(message);
  if (step.step === 'query' && !step.sql.startsWith('SELECT ')) throw malformedMessage();
  checkPermission(device);
  const stores = device.service(RelationalStores);
  const { bundleName, path } = stores.find(subject) ? subject : findDatabase(device, subject);
  const id = { bundleName, path };
  const labels = stores.find(id)?.handles ?? [stores.stored.catalog.get(id)];
  checkLabels(
    device,
    labels.map((label) => label?.securityLevel ?? 0),
    peer,
    subject.securityLevel,
    step,
  );
  return takeStep(device, id, peer, step);
};

/** The same name in another folder will do, as the app may be another module on this device. */
function findDatabase(device: Device, { bundleName, path }: Subject): DatabaseInfo {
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

/** An open store syncs at each level that one of its handles was opened with. */
function checkLabels(
  device: Device,
  own: number[],
  peer: PeerInfo,
  label: number,
  { step }: Step,
): void {
  if (!own.includes(label)) {
    const labels = `S${label} on ${quote(peer.name)} and S${Math.max(...own)} on ${quote(device.name)}`;
    throw new SyncError(
      'security',
      'sync-labels-differ',
      `The database is labelled ${labels}. Open it with the same securityLevel on both.`,
    );
  }
  const receiver = SENDING.includes(step) ? peer : device.identity;
  if (step === 'describe' || receiver.securityLevel >= label) return;
  throw new SyncError(
    'security',
    'sync-device-level',
    `${quote(receiver.name)} has security level ${receiver.securityLevel}, too low to receive rows labelled S${label}. Raise the device's securityLevel.`,
  );
}
