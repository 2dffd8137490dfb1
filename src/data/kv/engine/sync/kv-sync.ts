import { quote } from '../../../../base/text.js';
import type { Link, PeerInfo } from '../../../../network/link.js';
import type { QuerySpec } from '../../storage/query/spec.js';
import type { Subject } from '../../../../replica/sync/messages.js';
import { Session, type SessionHost } from '../../../../replica/sync/peer-session.js';
import { SyncError, type SyncFailure } from '../../../../replica/sync/sync-error.js';
import type { Direction } from '../../../../replica/sync/sync-store.js';
import type { Syncer, SyncMode } from '../../../../replica/sync/syncer.js';
import type { Device, Stoppable } from '../../../../device/device.js';
import type { HostedStore } from '../hosted-store.js';
import { KvService } from '../kv-service.js';
import { servePeer } from '../../../../device/peer-services.js';
import { Peers } from '../../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../../device/permissions.js';
import { checkEnabled, checkPermission, checkTerms, noSuchStore } from './access.js';
import { encodeFilter } from './query-filter.js';
import { StoreSync } from './store-sync.js';
import { reportUnstarted } from '../../../../device/sync-reporter.js';

export interface SyncOutcome {
  readonly peer: PeerInfo;
  readonly failure?: SyncFailure;
}

/** Decides for a replica that is no KV store. Throws a `SyncError` to refuse. */
type AdmitGuest = (peer: PeerInfo, subject: Subject) => Syncer;

/** A device's sync service: one session per linked peer, serving all of its KV stores. */
export class KvSync implements SessionHost, Stoppable {
  readonly #kv: KvService;
  readonly #peers: Peers;
  readonly #sessions = new Set<Session>();
  readonly #stores = new Map<HostedStore, StoreSync>();
  readonly #guests = new Map<string, AdmitGuest>();
  readonly #stopListening: (() => void)[];

  constructor(private readonly device: Device) {
    this.#peers = device.service(Peers);
    this.#kv = device.service(KvService);
    this.#stopListening = [
      this.#kv.loaded.listen((store) => this.#adopt(store)),
      this.#peers.linked.listen((link) => this.attach(link)),
      device.service(Permissions).changed.listen(() => this.#permissionChanged()),
      device.host.settled.listen(() => this.#stores.forEach((store) => store.unsent.explain())),
    ];
    for (const store of this.#kv.loadedStores()) this.#adopt(store);
  }

  reachesAny(networkIds: readonly string[]): boolean {
    return [...this.#sessions].some(({ peer }) => networkIds.includes(peer.networkId));
  }

  get sessions(): ReadonlySet<Session> {
    return this.#sessions;
  }

  /** Serves a data object's replica under `storeId`, until the returned function is called. */
  host(storeId: string, admit: AdmitGuest): () => void {
    this.#guests.set(storeId, admit);
    return () => this.#guests.get(storeId) === admit && this.#guests.delete(storeId);
  }

  sessionWith(networkId: string): Session | undefined {
    return [...this.#sessions].find(({ peer }) => peer.networkId === networkId);
  }

  /** Undefined if none of the devices can be reached. Never rejects. */
  sync(
    store: HostedStore,
    networkIds: readonly string[],
    mode: SyncMode,
    query?: QuerySpec,
  ): Promise<SyncOutcome[]> | undefined {
    const storeSync = this.#stores.get(store);
    if (!storeSync) return undefined;
    const wanted = new Set(networkIds);
    const sessions = [...this.#sessions].filter(({ peer }) => wanted.delete(peer.networkId));
    if (sessions.length === 0) return undefined;
    for (const id of wanted) {
      const reason = this.#peers.whyUnreachable(id);
      reportUnstarted(this.device, store, id, reason);
      const hint = `sync() of store ${quote(store.storeId, 128)} left out one of its devices. ${reason}`;
      this.device.hints.report('sync-device-dropped', hint);
    }
    const filter = query && encodeFilter(query);
    return Promise.all(
      sessions.map(async (session) => ({
        peer: session.peer,
        failure: await storeSync.sync(session, mode, filter),
      })),
    );
  }

  /** Starts talking to the peer at the other end of `link`. */
  attach(link: Link): void {
    const session = new Session(link, this);
    this.#sessions.add(session);
    link.closed.listen(() => {
      this.#sessions.delete(session);
      for (const { syncer } of this.#stores.values()) syncer.lostLink();
    });
    for (const { syncer } of this.#stores.values()) syncer.greetIfAutomatic(session);
  }

  async admit(
    peer: PeerInfo,
    { bundleName, storeId, terms }: Subject,
    direction: Direction,
  ): Promise<Syncer> {
    const admitGuest = this.#guests.get(storeId);
    if (admitGuest) return admitGuest(peer, { bundleName, storeId, terms });
    checkPermission(this.device);
    const store = await this.#kv.find(bundleName, storeId);
    if (!store) throw noSuchStore(this.device, bundleName);
    const storeSync = this.#stores.get(store);
    if (!storeSync)
      throw new SyncError('link', 'sync-link-lost', `${quote(this.device.name)} is shutting down.`);
    checkEnabled(this.device, store);
    checkTerms(this.device, store, peer, terms, direction);
    return storeSync.syncer;
  }

  loaded({ bundleName, storeId }: Omit<Subject, 'terms'>): Syncer | undefined {
    return [...this.#stores.values()].find(
      (store) => store.bundleName === bundleName && store.storeId === storeId,
    )?.syncer;
  }

  serve(peer: PeerInfo, service: string, payload: Uint8Array): Promise<Uint8Array> {
    return servePeer(this.device, peer, service, payload);
  }

  violated({ id, message }: SyncError): void {
    this.device.hints.report(id, message);
  }

  begin(label: string): () => void {
    return this.device.begin(label);
  }

  async stop(): Promise<void> {
    for (const stopListening of this.#stopListening) stopListening();
    for (const store of this.#stores.values()) store.stop();
    this.#stores.clear();
    await Promise.all(
      [...this.#sessions].map((session) => session.close('this device is stopping')),
    );
  }

  #permissionChanged(): void {
    const { device } = this;
    for (const store of this.#stores.values()) store.greetAll();
    if (device.stopped || !device.documented) return;
    if (!device.service(Permissions).has(DISTRIBUTED_DATASYNC)) return;
    // A store that is closed receives too, so peers may have been turned away from it.
    for (const store of this.#kv.list().stores) {
      if (store.rootDir || this.loaded(store)) continue;
      for (const session of this.#sessions) session.sayReady(store);
    }
  }

  #adopt(store: HostedStore): void {
    this.#stores.set(store, new StoreSync(this.device, store, this.#sessions));
    store.unloaded.listen(() => {
      this.#stores.get(store)?.stop();
      this.#stores.delete(store);
    });
  }
}
