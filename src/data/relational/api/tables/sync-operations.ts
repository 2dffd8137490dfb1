import { quote } from '../../../../base/text.js';
import type { Device } from '../../../../device/device.js';
import { Peers } from '../../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../../device/permissions.js';
import { checkFields } from '../../engine/tables/agreement.js';
import { currentMarking } from '../../engine/tables/marking.js';
import type { Transfer } from '../../engine/tables/transfer.js';
import type { PeerInfo } from '../../../../network/link.js';
import { platformError } from '../../../../platform/platform-error.js';
import { RelationalError } from '../../storage/relational-error.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import { checkCount, toIntIn } from '../arguments.js';
import { conditionsOf } from '../rdb-predicates.js';
import type { StoreChannel } from '../store-channel.js';
import type { SyncResult } from '../sync-types.js';
import { checkDistributable, subjectOf } from './table-operations.js';
import { selectionOf } from './sync-filter.js';
import { refusalOf, resultOf } from './sync-results.js';

type Args = readonly unknown[];

/** Gives each device with the status 0 or 1. It leaves out those that are out of reach. */
export function sync(channel: StoreChannel, args: Args): () => Promise<[string, number][]> {
  const { device } = channel;
  const { networkIds, plan } = readArguments(channel, args, 'sync()');
  return async () => {
    const transfer = await plan();
    if (transfer instanceof SyncError) throw new RelationalError('other', transfer.message);
    const { peers, unreachable } = targetsOf(device, networkIds);
    const reasons = unreachable.map(([, { message }]) => message).join(' ');
    if (peers.length === 0)
      throw new RelationalError(
        'other',
        `There is no device to sync with. ${reasons || whyAlone(device)}`,
      );
    if (reasons)
      device.hints.report(
        'device-unreachable',
        `sync() left a device out of its result. ${reasons}`,
      );
    const outcomes = await run(device, peers, transfer);
    return outcomes.map(([peer, error]) => [
      device.documented ? peer.networkId : peer.uuid,
      error ? 1 : 0,
    ]);
  };
}

/** Gives a code for each device, also where `sync` rejects. */
export function syncEx(channel: StoreChannel, args: Args): () => Promise<SyncResult[]> {
  const { device } = channel;
  const { networkIds, plan } = readArguments(channel, args, 'syncEx()');
  return async () => {
    const permissions = device.service(Permissions);
    if (!permissions.has(DISTRIBUTED_DATASYNC)) {
      const hint = permissions.whyMissing(DISTRIBUTED_DATASYNC);
      throw platformError(201, 'Permission verification failed.', { id: 'sync-permission', hint });
    }
    const transfer = await plan();
    const { peers, unreachable } = targetsOf(device, networkIds);
    if (peers.length + unreachable.length === 0) {
      const why = `There is no device to sync with. ${whyAlone(device)}`;
      unreachable.push(['', new SyncError('link', 'device-unreachable', why)]);
    }
    const isRefused = transfer instanceof SyncError;
    for (const { id, message } of [
      ...(isRefused ? [transfer] : []),
      ...unreachable.map(([, error]) => error),
    ])
      device.hints.explain(id, `syncEx() failed. ${message}`);
    const results = isRefused
      ? peers.map((peer) => refusalOf(peer.networkId, transfer))
      : (await run(device, peers, transfer)).map(([peer, error]) =>
          resultOf(peer.networkId, error),
        );
    return [...results, ...unreachable.map(([id, error]) => refusalOf(id, error))];
  };
}

/** Reads the predicates now, since the app may go on changing them. */
function readArguments(
  channel: StoreChannel,
  args: Args,
  method: string,
): { networkIds: string[]; plan: () => Promise<Transfer | SyncError> } {
  checkCount(args, 2);
  const mode = toIntIn('mode', args[0], 0, 1) === 0 ? 'push' : 'pull';
  const conditions = conditionsOf(args[1]);
  const { database, device } = channel;
  const selection = orFailure(() => selectionOf(conditions, device.hints));
  const plan = (): Transfer | SyncError => {
    checkDistributable(channel, method);
    return orFailure(() => {
      const { table, shape } = currentMarking(database.reader, conditions.table, device.name);
      if (selection instanceof SyncError) throw selection;
      checkFields(selection.fields, shape, table, device.name);
      return { ...selection, subject: subjectOf(channel), mode };
    });
  };
  // In the lane, so that the writes that were called before it are included.
  return { networkIds: [...new Set(conditions.devices)], plan: async () => channel.lane.run(plan) };
}

function targetsOf(
  device: Device,
  networkIds: string[],
): { peers: PeerInfo[]; unreachable: [string, SyncError][] } {
  const service = device.service(Peers);
  const linked = service.links().map(({ peer }) => peer);
  const peers = linked.filter(
    ({ networkId }) => networkIds.length === 0 || networkIds.includes(networkId),
  );
  const missing = networkIds.filter((id) => !peers.some(({ networkId }) => networkId === id));
  return {
    peers,
    unreachable: missing.map((id) => [
      id,
      new SyncError('link', 'device-unreachable', service.whyUnreachable(id)),
    ]),
  };
}

function whyAlone(device: Device): string {
  const peers = device.service(Peers);
  const reasons = new Set(peers.known().map(({ networkId }) => peers.whyUnreachable(networkId)));
  return [...reasons].join(' ') || `${quote(device.name)} is the only device. Add another.`;
}

async function run(
  device: Device,
  peers: PeerInfo[],
  transfer: Transfer,
): Promise<(readonly [PeerInfo, SyncError | undefined])[]> {
  const { syncTable } = await device.scheduler.outside(import('../../engine/tables/transfer.js'));
  return Promise.all(
    peers.map(async (peer) => [peer, await syncTable(device, peer, transfer)] as const),
  );
}

function orFailure<T>(work: () => T): T | SyncError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SyncError) return error;
    throw error;
  }
}
