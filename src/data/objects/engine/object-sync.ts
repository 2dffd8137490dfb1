import { quote } from '../../../base/text.js';
import type { Scheduler } from '../../../base/time.js';
import type { PeerInfo } from '../../../network/link.js';
import type { MergeResult } from '../../../replica/records/remote-write.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { ConflictSide } from '../../../replica/types.js';
import type { Subject } from '../../../replica/sync/messages.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import type { SyncStore } from '../../../replica/sync/sync-store.js';
import { Syncer } from '../../../replica/sync/syncer.js';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import { SyncReporter } from '../../../device/sync-reporter.js';
import { shownValueOf } from './field-text.js';

/** Devices come and go, which the `status` event tells the app. */
const PASSING_FAILURES = ['sync-no-store', 'sync-permission', 'sync-link-lost', 'sync-interrupted'];

/** The name of a session in the sync protocol. No KV store's id has a colon. */
function storeIdOf(sessionId: string): string {
  return `object:${sessionId}`;
}

/** Joins one object's replica to the sync protocol, towards the session's other members. */
export class ObjectSync implements SyncStore {
  readonly bundleName: string;
  readonly storeId: string;
  readonly automatic = true;
  readonly sendsOnly: string | undefined;
  readonly scheduler: Scheduler;
  readonly syncer: Syncer;
  readonly #reporter: SyncReporter;
  stopped = false;

  /** `members` is kept up to date by the caller. */
  constructor(
    private readonly device: Device,
    sessionId: string,
    readonly replica: Replica,
    members: ReadonlySet<Session>,
  ) {
    const { bundleName } = device.host.settings;
    this.bundleName = bundleName;
    this.storeId = storeIdOf(sessionId);
    this.sendsOnly = device.documented ? undefined : device.identity.uuid;
    this.scheduler = device.scheduler;
    this.syncer = new Syncer(this, members);
    this.#reporter = new SyncReporter(device, {
      bundleName,
      storeId: sessionId,
      module: 'dataObject',
    });
    replica.wrote.listen((commit) => this.syncer.spread(commit));
  }

  stop(): void {
    this.stopped = true;
    this.syncer.stop();
  }

  subject(): Subject {
    if (this.stopped || this.device.host.syncPaused) {
      throw new SyncError('link', 'sync-link-lost', 'The object is not syncing now.');
    }
    return { bundleName: this.bundleName, storeId: this.storeId, terms: null };
  }

  parseFilter(): never {
    throw new SyncError('refused', 'sync-malformed-frame', 'A data object syncs whole.');
  }

  retain(): () => void {
    return () => undefined;
  }

  begin(label: string): () => void {
    return this.device.begin(`${label} (${this.storeId})`);
  }

  merged(peer: PeerInfo, result: MergeResult): void {
    // Two devices that start with the same values have no quarrel.
    const conflicts = result.conflicts
      .filter(({ winner, loser }) => winner.value !== loser.value)
      .map(({ key, winner, loser }) => ({ key, winner: shown(winner), loser: shown(loser) }));
    this.#reporter.merged(peer, { ...result, conflicts });
    if (result.changes.every(({ before, after }) => before === after)) return;
    const collaborators = this.device.service(Peers).collaborators();
    if (collaborators.some((link) => link.peer.uuid === peer.uuid)) return;
    const what = `${this.#reporter.title} synced with ${quote(peer.name)} outside a call.`;
    this.device.hints.reliesOn('object-peers', what);
  }

  received(peer: PeerInfo, records: number): void {
    this.#reporter.received(peer, records);
  }

  delivered(): void {}

  exchanged(peer: PeerInfo): void {
    this.#reporter.recovered(peer);
  }

  failed(peer: PeerInfo, error: SyncError): void {
    if (this.stopped || PASSING_FAILURES.includes(error.id)) return;
    this.#reporter.failedAgain(peer, error);
  }
}

function shown(side: ConflictSide): ConflictSide {
  return { ...side, value: shownValueOf(String(side.value)) };
}
