// The asking device's side of table sync and of a remote query.
import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import { type Query, smallQuery } from '../../storage/query.js';
import { SyncError, toSyncError } from '../../../../replica/sync/sync-error.js';
import { askPeer } from '../../../../device/ask-peer.js';
import { hintForRefusal } from '../../../../device/awaited-apps.js';
import type { Device } from '../../../../device/device.js';
import { checkPermission } from '../../../../device/peer-services.js';
import { keyOf } from '../catalog.js';
import { agree, type Selection } from './agreement.js';
import { CopyTurns } from './copy-turns.js';
import { ALL_ROWS, rowAfter } from './digests.js';
import { MAX_ROW_BYTES } from './read-changes.js';
import { fromSent, type SentValue } from './sent-values.js';
import { placeOf, takeStep } from './table-end.js';
import {
  type Answer,
  type Range,
  readAnswer,
  type Step,
  type Subject,
  type Terms,
} from './table-messages.js';

export interface Transfer extends Selection {
  readonly subject: Subject;
  readonly mode: 'push' | 'pull';
}

/** Has one of the two devices take a step. */
type End = <S extends Step>(step: S) => Promise<Answer<S['step']>>;

/** Brings one side's copy of the other's table up to date. Gives the failure, once it is reported. */
export async function syncTable(
  device: Device,
  peer: PeerInfo,
  transfer: Transfer,
): Promise<SyncError | undefined> {
  const { subject, table, mode } = transfer;
  try {
    const copy = [keyOf(subject), table.toLowerCase(), peer.uuid, mode].join();
    await device.service(CopyTurns).inOrder(copy, () => moveRows(device, peer, transfer));
    return undefined;
  } catch (thrown) {
    const error = toSyncError(thrown);
    const isRefusal = error.failure === 'refused' || error.failure === 'security';
    const outcome = isRefusal ? 'refused' : 'failed';
    const place = placeOf(device, subject);
    device.host.events.emit({
      type: 'sync',
      ...place,
      peer: peer.name,
      outcome,
      records: 0,
      reason: error.message,
    });
    const hint = `The table ${quote(table)} of ${quote(place.storeId)} did not sync with ${quote(peer.name)}. ${error.message}`;
    device.hints.report(hintForRefusal(device, peer, error.id), hint);
    return error;
  }
}

/** Runs a query on the peer's own tables. */
export async function queryPeer(
  device: Device,
  networkId: string,
  subject: Subject,
  select: { sql: string; args: SentValue[] },
): Promise<Query> {
  checkPermission(device);
  const { columns, rows } = await endAt(device, networkId, subject)({ step: 'query', ...select });
  return smallQuery(columns, () => rows.map((row) => row.map(fromSent)));
}

function endAt(device: Device, networkId: string, subject: Subject): End {
  return async (step) =>
    readAnswer(step.step, await askPeer(device, networkId, 'tables', { subject, step }));
}

async function moveRows(device: Device, peer: PeerInfo, transfer: Transfer): Promise<void> {
  checkPermission(device);
  const { subject, table, mode } = transfer;
  const { bundleName, path } = subject;
  const here: End = async (step) =>
    readAnswer(step.step, await takeStep(device, { bundleName, path }, peer, step));
  const there = endAt(device, peer.networkId, subject);
  const own = { name: device.name, ...(await here({ step: 'describe', table })) };
  const other = { name: peer.name, ...(await there({ step: 'describe', table })) };
  const terms = mode === 'push' ? agree(own, other, transfer) : agree(other, own, transfer);
  const [source, sink] = mode === 'push' ? [here, there] : [there, here];
  let oversized: string[] | undefined;
  while (!oversized) oversized = await mendCopy(source, sink, terms);
  if (oversized.length === 0) return;
  const more = oversized.length > 1 ? `, and ${oversized.length - 1} more are too large` : '';
  throw new SyncError(
    'refused',
    'table-row-too-large',
    `A row that travels can have ${MAX_ROW_BYTES} bytes, but ${oversized[0]}${more}. Every other row has arrived. Keep large content in a file.`,
  );
}

/** Names the rows that could not travel. Gives nothing if another transfer came between. */
async function mendCopy(source: End, sink: End, terms: Terms): Promise<string[] | undefined> {
  const tooLarge: string[] = [];
  let turn: number | null | undefined;
  let total = 0;
  for (let rest = ALL_ROWS, isSurveyed = false; !isSurveyed;) {
    const survey = await sink({ step: 'survey', terms, first: rest.first });
    const { spans } = survey;
    turn ??= survey.turn;
    isSurveyed = survey.isLast;
    const ranges: Range[] = spans.length > 0 ? await source({ step: 'compare', terms, spans }) : [];
    for (const { last } of spans) rest = { ...rest, first: rowAfter(last) };
    for (let range of isSurveyed ? [...ranges, rest] : ranges) {
      const held = await sink({ step: 'list', terms, range });
      for (let isRead = false; !isRead;) {
        const { changes, last, oversized } = await source({ step: 'read', terms, range, held });
        const count = changes.rows.length + changes.removed.length;
        const isLast = last === ALL_ROWS.last;
        total += count;
        tooLarge.push(...oversized);
        if (count > 0 || isLast)
          turn = await sink({ step: 'apply', terms, changes, turn, ...(isLast && { total }) });
        if (turn === null) return undefined;
        isRead = last === range.last;
        range = { first: rowAfter(last), last: range.last };
      }
    }
  }
  return tooLarge;
}
