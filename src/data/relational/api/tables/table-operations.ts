import { isRecord } from '../../../../base/guards.js';
import { quote } from '../../../../base/text.js';
import { Peers } from '../../../../device/peers.js';
import { Cursor } from '../../engine/cursor.js';
import { markTable } from '../../engine/tables/marking.js';
import { copyNameOf } from '../../engine/tables/peer-copies.js';
import { toSent } from '../../engine/tables/sent-values.js';
import type { Subject } from '../../engine/tables/table-messages.js';
import { RelationalError } from '../../storage/relational-error.js';
import { toSqlValue } from '../../storage/values.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import { checkCount, isAbsent, toColumns, toIntIn, toName, toTexts, wrong } from '../arguments.js';
import { notEmulated } from '../errors.js';
import { ResultSet } from '../result-set.js';
import { toConditions } from '../selection.js';
import { selectSql } from '../sql-builder.js';
import type { StoreChannel } from '../store-channel.js';

type Args = readonly unknown[];

export function checkDistributable(channel: StoreChannel, method: string): void {
  channel.checkFile(method);
  if (!channel.database.isDeleted) return;
  throw new RelationalError(
    'other',
    `${quote(channel.database.name)} was deleted. Open it again with getRdbStore().`,
  );
}

export function subjectOf({ database: { id }, handle }: StoreChannel): Subject {
  return { bundleName: id.bundleName, path: id.path, securityLevel: handle.securityLevel };
}

export function setDistributedTables(
  channel: StoreChannel,
  args: Args,
): () => void | Promise<void> {
  checkCount(args, 1, 3);
  const tables = toTexts('tables', args[0]);
  const target = toIntIn('distributedType', args[1] ?? 0, 0, 1) === 0 ? 'devices' : 'cloud';
  const [, , config] = args;
  if (!isAbsent(config) && !(isRecord(config) && typeof config.autoSync === 'boolean')) {
    throw wrong('distributedConfig', 'an object with the boolean autoSync', config);
  }
  const { tableType, autoSync } = config ?? {};
  const mergesRows = toIntIn('tableType', tableType ?? Number(target === 'cloud'), 0, 1) === 1;
  if (target === 'cloud' && !mergesRows) {
    throw new RelationalError(
      'unsupported',
      'A table for the cloud cannot have the tableType DEVICE_COLLABORATION.',
    );
  }
  const { hints } = channel.device;
  return () =>
    channel.lane.run(() => {
      checkDistributable(channel, 'setDistributedTables()');
      if (tables.length === 0) return;
      if (target === 'devices' && mergesRows) throw notEmulated('The tableType SINGLE_VERSION');
      channel.database.checkIdle();
      for (const table of tables) markTable(channel.writer().connection, table, target);
      if (target === 'cloud') {
        hints.report(
          'rdb-cloud-table',
          `${tables.map((table) => quote(table)).join(', ')} will stay on this device: cloud sync is not emulated.`,
        );
      } else if (autoSync) {
        hints.report(
          'table-auto-sync',
          'autoSync applies only to the cloud. Tables reach another device when the app calls sync().',
        );
      }
    });
}

export function obtainDistributedTableName(channel: StoreChannel, args: Args): () => string {
  checkCount(args, 2);
  const [id, table] = [toName('device', args[0]), toName('table', args[1])];
  return () => {
    const { device, database } = channel;
    const peers = device.service(Peers);
    const peer = [device.identity, ...peers.known()].find(({ networkId }) => networkId === id);
    if (!peer) throw new RelationalError('other', peers.whyUnreachable(id));
    return copyNameOf(table, peer.uuid, database.id.bundleName);
  };
}

export function remoteQuery(channel: StoreChannel, args: Args): () => Promise<ResultSet> {
  checkCount(args, 3, 4);
  const networkId = toName('device', args[0]);
  // As on a device, the table that is read is that of the predicates.
  toName('table', args[1]);
  const { sql, args: values } = selectSql(
    toConditions(channel, 'query', args[2]),
    toColumns(args[3]),
  );
  const select = { sql, args: values.map((value) => toSent(toSqlValue(value))) };
  return async () => {
    const { device } = channel;
    checkDistributable(channel, 'remoteQuery()');
    const { queryPeer } = await device.scheduler.outside(import('../../engine/tables/transfer.js'));
    try {
      const query = await queryPeer(device, networkId, subjectOf(channel), select);
      return new ResultSet(device, new Cursor('step', () => query));
    } catch (error) {
      throw error instanceof SyncError
        ? new RelationalError('other', `remoteQuery() failed. ${error.message}`)
        : error;
    }
  };
}
