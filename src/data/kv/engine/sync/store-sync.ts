import type { Scheduler } from '../../../../base/time.js';
import type { PeerInfo } from '../../../../network/link.js';
import type { MergeResult } from '../../../../replica/records/remote-write.js';
import type { LocalCommit } from '../../../../replica/records/local-commit.js';
import type { Replica } from '../../../../replica/records/replica.js';
import type { Vector } from '../../../../replica/types.js';
import type { IntakeHold } from '../../../../replica/sync/intake-hold.js';
import type { Subject } from '../../../../replica/sync/messages.js';
import type { Session } from '../../../../replica/sync/peer-session.js';
import {
  type SyncError,
  type SyncFailure,
  toSyncError,
} from '../../../../replica/sync/sync-error.js';
import type { Filter, SyncStore } from '../../../../replica/sync/sync-store.js';
import { Syncer, type SyncMode } from '../../../../replica/sync/syncer.js';
import type { Device } from '../../../../device/device.js';
import type { HostedStore } from '../hosted-store.js';
import { appKeyOf } from '../row-key.js';
import { Peers } from '../../../../device/peers.js';
import { checkEnabled, termsOf } from './access.js';
import { CollaborationTimer } from './collaboration-timer.js';
import { parseFilter } from './query-filter.js';
import { Reliance } from './reliance.js';
import { checkPermission } from '../../../../device/peer-services.js';
import { SyncReporter } from '../../../../device/sync-reporter.js';
import { UnsentWrites } from './unsent-writes.js';

/** Stores and links come and go, and autoSync then starts again. These are news only to a write. */
const PASSING_FAILURES = ['sync-no-store', 'sync-link-lost', 'sync-interrupted'];

/** Joins one loaded store to the protocol, under the device's `behaviour` and access rules. */
export class StoreSync implements SyncStore {
  readonly scheduler: Scheduler;
  readonly syncer: Syncer;
  readonly reporter: SyncReporter;
  readonly unsent: UnsentWrites;
  readonly #peers: Peers;
  readonly #reliance: Reliance;
  readonly #timer: CollaborationTimer;
  readonly #stopListening: (() => void)[];
  #stopped = false;

  constructor(
    private readonly device: Device,
    readonly hosted: HostedStore,
    private readonly sessions: ReadonlySet<Session>,
  ) {
    this.#peers = device.service(Peers);
    this.scheduler = device.scheduler;
    this.syncer = new Syncer(this, sessions);
    this.reporter = new SyncReporter(device, hosted, (key) => appKeyOf(hosted.kind, key));
    this.unsent = new UnsentWrites(device, this.#peers, this.reporter.title);
    this.#reliance = new Reliance(device, hosted, this.reporter.title);
    this.#timer = new CollaborationTimer(this, () => this.#syncWithCollaborator());
    this.#stopListening = [
      hosted.replica.wrote.listen((commit) => this.#wrote(commit)),
      hosted.replica.replaced.listen(() => {
        this.unsent.forget();
        this.greetAll();
      }),
      hosted.configured.listen(() => this.greetAll()),
      hosted.hold.ended.listen(() => this.#reliance.transactionEnded()),
      hosted.wroteDirectly.listen(() => {
        this.#reliance.writesDirectly();
        if (!device.documented && hosted.autoSync) this.#timer.wrote();
      }),
    ];
  }

  get bundleName(): string {
    return this.hosted.bundleName;
  }

  get storeId(): string {
    return this.hosted.storeId;
  }

  get replica(): Replica {
    return this.hosted.replica;
  }

  get hold(): IntakeHold {
    return this.hosted.hold;
  }

  get sendsOnly(): string | undefined {
    return this.device.documented ? undefined : this.device.identity.uuid;
  }

  get automatic(): boolean {
    return this.device.documented && this.hosted.autoSync;
  }

  /** One exchange that the app asked for. Resolves to how it failed, if it did. */
  async sync(session: Session, mode: SyncMode, filter?: string): Promise<SyncFailure | undefined> {
    const end = this.begin(`sync with ${session.peer.name}`);
    const release = this.retain();
    try {
      // Writes that the app made before the call belong in it, awaited or not.
      await this.replica.read(() => {
        if (mode === 'pull') return;
        this.unsent.forget();
        this.#reliance.pushed();
      });
      await this.syncer.sync(session, mode, filter);
      return undefined;
    } catch (thrown) {
      const error = toSyncError(thrown);
      if (!this.#stopped) this.reporter.failed(session.peer, error);
      return error.failure;
    } finally {
      release();
      end();
    }
  }

  greetAll(): void {
    if (this.device.documented) for (const session of this.sessions) this.syncer.greet(session);
  }

  stop(): void {
    this.#stopped = true;
    for (const stopListening of this.#stopListening) stopListening();
    this.#timer.stop();
    this.syncer.stop();
    this.unsent.explain();
  }

  subject(): Subject {
    checkPermission(this.device);
    checkEnabled(this.device, this.hosted);
    return {
      bundleName: this.bundleName,
      storeId: this.storeId,
      terms: termsOf(this.device, this.hosted),
    };
  }

  parseFilter(filter: string): Filter {
    return parseFilter(this.hosted, filter, this.device.scheduler);
  }

  retain(): () => void {
    return this.hosted.retain();
  }

  begin(label: string): () => void {
    return this.device.host.activity.begin(this.device.name, `${label} (store ${this.storeId})`);
  }

  merged(peer: PeerInfo, result: MergeResult, automatic: boolean): void {
    this.reporter.merged(peer, result);
    this.#reliance.received(
      peer,
      result.changes,
      (uuid) => automatic && [...this.sessions].some((session) => session.peer.uuid === uuid),
    );
  }

  received(peer: PeerInfo, records: number, repaired: number): void {
    this.reporter.received(peer, records);
    if (repaired > 0) this.reporter.repaired(peer, repaired);
  }

  delivered(through: Vector): void {
    this.unsent.delivered(through);
  }

  exchanged(peer: PeerInfo): void {
    this.reporter.recovered(peer);
    this.#reliance.exchanged(peer);
  }

  failed(peer: PeerInfo, error: SyncError, carriedWrite: boolean): void {
    if (carriedWrite) this.#reliance.missed();
    const isRoutine = !carriedWrite && PASSING_FAILURES.includes(error.id);
    if (!isRoutine && !this.#stopped && !this.device.stopped)
      this.reporter.failedAgain(peer, error);
  }

  #wrote(commit: LocalCommit): void {
    if (this.automatic) this.#reliance.committed();
    else this.#reliance.missed();
    if (!this.automatic) {
      this.unsent.add(commit, this.hosted.autoSync ? 'not-collaborating' : 'manual');
    } else if (this.sessions.size === 0) {
      this.unsent.add(commit, 'unreachable');
      this.unsent.explain();
    } else {
      this.unsent.forget();
      this.syncer.spread(commit);
    }
  }

  #syncWithCollaborator(): void {
    const session = this.#collaborator();
    if (session) void this.sync(session, 'push-pull');
    else this.unsent.explain();
  }

  #collaborator(): Session | undefined {
    const [link] = this.#peers.collaborators();
    return link && [...this.sessions].find(({ peer }) => peer.uuid === link.peer.uuid);
  }
}
