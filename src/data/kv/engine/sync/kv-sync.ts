import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import type { QuerySpec } from '../../storage/query/spec.js';
import type { Subject } from '../../../../replica/sync/messages.js';
import { SyncError, type SyncFailure } from '../../../../replica/sync/sync-error.js';
import type { Session } from '../../../../replica/sync/peer-session.js';
import type { Direction } from '../../../../replica/sync/sync-store.js';
import type { Syncer, SyncMode } from '../../../../replica/sync/syncer.js';
import type { Device, Stoppable } from '../../../../device/device.js';
import type { HostedStore } from '../hosted-store.js';
import { KvService } from '../kv-service.js';
import { checkPermission } from '../../../../device/peer-services.js';
import { noSuchStore, PeerSessions } from '../../../../device/peer-sessions.js';
import { Peers } from '../../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../../device/permissions.js';
import { checkEnabled, checkTerms } from './access.js';
import { encodeFilter } from './query-filter.js';
import { StoreSync } from './store-sync.js';
import { reportUnstarted } from '../../../../device/sync-reporter.js';

export interface SyncOutcome {
  readonly peer: PeerInfo;
  readonly failure?: SyncFailure;
}

/** Syncs all of a device's KV stores with its peers. */
export class KvSync implements Stoppable {
  readonly #kv: KvService;
  readonly #peers: Peers;
  readonly #sessions: ReadonlySet<Session>;
  readonly #stores = new Map<HostedStore, StoreSync>();
  readonly #stopListening: (() => void)[];

  constructor(private readonly device: Device) {
    this.#peers = device.service(Peers);
    this.#kv = device.service(KvService);
    const sessions = device.service(PeerSessions);
    sessions.stores = this;
    this.#sessions = sessions.all;
    this.#stopListening = [
      this.#kv.loaded.listen((store) => this.#adopt(store)),
      sessions.opened.listen((session) => {
        for (const { syncer } of this.#stores.values()) syncer.greetIfAutomatic(session);
      }),
      sessions.closed.listen(() => this.#stores.forEach(({ syncer }) => syncer.lostLink())),
      // Each store greets its peers, as when it is opened.
      device.host.syncResumed.listen(() => {
        for (const store of this.#stores.keys()) store.configured.emit();
      }),
      device.service(Permissions).changed.listen(() => this.#permissionChanged()),
      device.host.settled.listen(() => this.#stores.forEach((store) => store.unsent.explain())),
    ];
    for (const store of this.#kv.loadedStores()) this.#adopt(store);
  }

  reachesAny(networkIds: readonly string[]): boolean {
    return [...this.#sessions].some(({ peer }) => networkIds.includes(peer.networkId));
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

  async admit(
    peer: PeerInfo,
    { bundleName, storeId, terms }: Subject,
    direction: Direction,
  ): Promise<Syncer> {
    checkPermission(this.device);
    const store =
      this.#storeNamed(bundleName, storeId)?.hosted ?? (await this.#kv.find(bundleName, storeId));
    if (!store) throw noSuchStore(this.device, bundleName);
    const storeSync = this.#stores.get(store);
    if (!storeSync)
      throw new SyncError('link', 'sync-link-lost', `${quote(this.device.name)} is shutting down.`);
    checkEnabled(this.device, store);
    checkTerms(this.device, store, peer, terms, direction);
    return storeSync.syncer;
  }

  loaded({ bundleName, storeId }: Omit<Subject, 'terms'>): Syncer | undefined {
    return this.#storeNamed(bundleName, storeId)?.syncer;
  }

  #storeNamed(bundleName: string, storeId: string): StoreSync | undefined {
    return [...this.#stores.values()].find(
      (store) => store.bundleName === bundleName && store.storeId === storeId,
    );
  }

  stop(): void {
    for (const stopListening of this.#stopListening) stopListening();
    for (const store of this.#stores.values()) store.stop();
    this.#stores.clear();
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
