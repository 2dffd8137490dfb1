import { isDeepStrictEqual } from 'node:util';
import { compareUtf8, quote } from '../base/text.js';
import type { PeerInfo } from '../network/link.js';
import type { MergeResult } from '../replica/records/remote-write.js';
import type { Conflict, ConflictSide, Value } from '../replica/types.js';
import type { SyncError } from '../replica/sync/sync-error.js';
import { hintForRefusal } from './awaited-apps.js';
import type { Device } from './device.js';
import type { SyncEvent, WriteVersion } from './events.js';
import { Peers } from './peers.js';
import { WriteSites } from './write-sites.js';

type Reported = Pick<SyncEvent, 'bundleName' | 'storeId' | 'module'>;

/** Emits the event for a `sync()` that never got as far as a peer, if `networkId` names one. */
export function reportUnstarted(
  device: Device,
  { bundleName, storeId }: Reported,
  networkId: string,
  reason: string,
): void {
  const peer = device
    .service(Peers)
    .known()
    .find((info) => info.networkId === networkId);
  if (!peer) return;
  const place = { device: device.name, peer: peer.name, bundleName, storeId };
  device.host.events.emit({ type: 'sync', ...place, outcome: 'refused', records: 0, reason });
}

/** Turns what happens to one store in sync into events and hints. */
export class SyncReporter {
  /** By peer uuid: the failure last reported, so that a lasting one is not told per write. */
  readonly #lastFailure = new Map<string, string>();

  constructor(
    private readonly device: Device,
    private readonly store: Reported & { readonly isEncrypted?: boolean },
    private readonly appKeyOf = (rowKey: string): string => rowKey,
  ) {}

  get title(): string {
    return `${this.store.module === 'dataObject' ? 'The data object of session' : 'Store'} ${quote(this.store.storeId, 128)}`;
  }

  merged(peer: PeerInfo, { conflicts, misfits }: Pick<MergeResult, 'conflicts' | 'misfits'>): void {
    // A page's own order depends on the sender's past, such as an import or a restore.
    const inOrder = conflicts.toSorted(
      (a, b) => a.loser.stamp - b.loser.stamp || compareUtf8(a.key, b.key),
    );
    for (const conflict of inOrder) this.#conflict(conflict);
    this.#explainLosses(inOrder);
    const [misfit] = misfits;
    if (!misfit) return;
    const key = quote(this.appKeyOf(misfit.key));
    const others = misfits.length > 1 ? ` and ${misfits.length - 1} more` : '';
    this.device.hints.report(
      'sync-schema-misfit',
      `${this.title} skipped ${key}${others} from ${quote(peer.name)}, for not fitting its schema. ${misfit.problem}`,
    );
  }

  received(peer: PeerInfo, records: number): void {
    const { events } = this.device.host;
    if (events.observed)
      events.emit({
        type: 'sync',
        ...this.#place(),
        peer: peer.name,
        outcome: 'received',
        records,
      });
  }

  repaired(peer: PeerInfo, rows: number): void {
    this.device.hints.report(
      'sync-repaired',
      `${this.title} took ${rows === 1 ? '1 row' : `${rows} rows`} from ${quote(peer.name)} that earlier ` +
        'syncs should have left it with. Rows go missing by removeDeviceData(), by a sync with a ' +
        'query, or when files are put back. A current device does not notice, and stays without them.',
    );
  }

  /** Makes the next failure with `peer` news again. */
  recovered(peer: PeerInfo): void {
    this.#lastFailure.delete(peer.uuid);
  }

  failedAgain(peer: PeerInfo, error: SyncError): void {
    if (this.#lastFailure.get(peer.uuid) === error.message) return;
    this.#lastFailure.set(peer.uuid, error.message);
    this.failed(peer, error);
  }

  failed(peer: PeerInfo, { failure, id, message }: SyncError): void {
    const { hints, host } = this.device;
    const isRefusal = failure === 'refused' || failure === 'security';
    const outcome = isRefusal ? 'refused' : 'failed';
    host.events.emit({
      type: 'sync',
      ...this.#place(),
      peer: peer.name,
      outcome,
      records: 0,
      reason: message,
    });
    const hint = `${this.title} did not sync with ${quote(peer.name)}. ${message}`;
    hints.report(hintForRefusal(this.device, peer, id), hint);
  }

  #conflict({ key, winner, loser }: Conflict): void {
    this.device.host.events.emit({
      type: 'conflict',
      ...this.#place(),
      key: this.appKeyOf(key),
      winner: { device: winner.writer.owner.name, value: winner.value },
      loser: { device: loser.writer.owner.name, value: loser.value },
      versions: { winner: versionOf(winner), loser: versionOf(loser) },
    });
  }

  #explainLosses(conflicts: readonly Conflict[]): void {
    const [first, ...others] = conflicts.filter(
      ({ winner, loser }) => !isDeepStrictEqual(winner.value, loser.value),
    );
    if (!first) return;
    const more =
      others.length > 0 ? ` So did ${others.length} more, each in a conflict event.` : '';
    this.device.hints.report(
      'write-lost',
      `${this.title} lost a write to ${quote(this.appKeyOf(first.key))}: ${this.#describe(first.loser)} ` +
        `gave way to ${this.#describe(first.winner)}, which was made later without having seen it.${more} ` +
        'A device drops it in silence. Where both should count, give each item a key of its own.',
    );
  }

  #describe({ value, writer, stamp }: ConflictSide): string {
    const place = this.device.kept(WriteSites).placeOf(stamp);
    const what =
      value === undefined
        ? 'a delete'
        : this.store.isEncrypted
          ? 'an encrypted value'
          : spell(value);
    return `${what} from ${quote(writer.owner.name)}${place ? ` (at ${place})` : ''}`;
  }

  #place(): Pick<SyncEvent, 'device' | 'bundleName' | 'storeId' | 'module'> {
    return {
      device: this.device.name,
      bundleName: this.store.bundleName,
      storeId: this.store.storeId,
      ...(this.store.module && { module: this.store.module }),
    };
  }
}

function spell(value: Value): string {
  if (typeof value === 'string') return quote(value, 200);
  if (typeof value !== 'object') return String(value);
  return `the bytes [${value.subarray(0, 16).join(', ')}${value.length > 16 ? ', …' : ''}]`;
}

/** A device that restored or re-created the store is several writers; later ones get a suffix. */
function versionOf({ stamp, vector }: ConflictSide): WriteVersion {
  const counters = new Map<string, number>();
  for (const { writer, counter } of vector) {
    let name = writer.owner.name;
    for (let life = 2; counters.has(name); life++) name = `${writer.owner.name}#${life}`;
    counters.set(name, counter);
  }
  return { time: stamp / 1000, vector: Object.fromEntries(counters) };
}
