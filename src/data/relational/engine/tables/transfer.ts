// The asking device's side of table sync and of a remote query.
import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import { type Query, smallQuery } from '../../storage/query.js';
import { type SyncError, toSyncError } from '../../../../replica/sync/sync-error.js';
import { askPeer } from '../../../../device/ask-peer.js';
import { checkPermission } from '../../../../device/peer-services.js';
import type { Device } from '../../../../device/device.js';
import type { DatabaseId } from '../catalog.js';
import { RelationalStores } from '../relational-stores.js';
import { placeOf, takeStep } from './table-end.js';
import { fromSent } from './sent-values.js';
import {
  checked,
  type Filter,
  BATCH,
  POSITION,
  SELECTION,
  type SentSql,
  type Subject,
  type TableRequest,
} from './table-messages.js';

export interface Transfer {
  readonly id: DatabaseId;
  readonly table: string;
  readonly filter: Filter;
  readonly mode: 'push' | 'pull';
}

/** Brings one side's copy of the other's table up to date. Gives the failure, once it is reported. */
export async function syncTable(
  device: Device,
  peer: PeerInfo,
  transfer: Transfer,
): Promise<SyncError | undefined> {
  try {
    await moveChanges(device, peer, transfer);
    return undefined;
  } catch (thrown) {
    const error = toSyncError(thrown);
    const isRefusal = error.failure === 'refused' || error.failure === 'security';
    const outcome = isRefusal ? 'refused' : 'failed';
    const place = placeOf(device, transfer.id);
    device.host.events.emit({
      type: 'sync',
      ...place,
      peer: peer.name,
      outcome,
      records: 0,
      reason: error.message,
    });
    const hint = `The table ${quote(transfer.table)} of ${quote(place.storeId)} did not sync with ${quote(peer.name)}. ${error.message}`;
    device.hints.report(error.id, hint);
    return error;
  }
}

/** Runs a query on the peer's own tables. */
export async function queryPeer(
  device: Device,
  networkId: string,
  id: DatabaseId,
  select: SentSql,
): Promise<Query> {
  checkPermission(device);
  const answer = await askPeer(device, networkId, 'tables', {
    ...subjectOf(device, id),
    step: 'query',
    select,
  });
  const { columns, rows } = checked(answer, SELECTION);
  return smallQuery(columns, () => rows.map((row) => row.map(fromSent)));
}

async function moveChanges(
  device: Device,
  peer: PeerInfo,
  { id, table, filter, mode }: Transfer,
): Promise<void> {
  checkPermission(device);
  const subject = subjectOf(device, id);
  const here = (request: TableRequest): Promise<unknown> => takeStep(device, id, peer, request);
  const there = (request: TableRequest): Promise<unknown> =>
    askPeer(device, peer.networkId, 'tables', { ...subject, ...request });
  const [source, sink] = mode === 'push' ? [here, there] : [there, here];
  const position = (): Promise<unknown> => sink({ step: 'position', table, filter });

  let from = checked(await position(), POSITION);
  for (let earlier = 0; ;) {
    const batch = {
      ...checked(await source({ step: 'read', table, filter, from }), BATCH),
      earlier,
    };
    const applied = await sink({ step: 'apply', table, filter, batch });
    if (applied && batch.isLast) return;
    if (applied) earlier += batch.changes.length;
    from = applied ? batch.to : checked(await position(), POSITION);
  }
}

function subjectOf(device: Device, { bundleName, path }: DatabaseId): Subject {
  const entry = device.service(RelationalStores).stored.catalog.get({ bundleName, path });
  return { bundleName, path, securityLevel: entry?.securityLevel ?? 0 };
}
