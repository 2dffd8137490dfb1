import { errorMessage } from '../../../../base/errors.js';
import { Signal } from '../../../../base/signal.js';
import { clearTimeout } from '../../../../base/time.js';
import { compileQuery } from '../../storage/query/compile.js';
import type { Clause, QuerySpec } from '../../storage/query/spec.js';
import { ON_A_DEVICE } from '../../../../device/behaviour.js';
import { KvError } from '../kv-error.js';
import type { OpenStore } from '../open-store.js';
import { checkedPrefix } from '../selection.js';
import { Peers } from '../../../../device/peers.js';
import { KvSync, type SyncOutcome } from './kv-sync.js';
import { reportUnstarted } from '../../../../device/sync-reporter.js';

const MAX_QUEUED_SYNCS = 32;
const MIN_DELAY_MS = 100;
const MAX_DELAY_MS = 24 * 60 * 60 * 1000;

export interface SyncRequest {
  readonly networkIds: readonly string[];
  readonly mode: 'pull' | 'push' | 'push-pull';
  readonly query: QuerySpec | undefined;
  /** Whether the query's text, which is all that a device's sync service gets, came out empty. */
  readonly queryIsLong: boolean;
  readonly delayMs: number | undefined;
}

const requestsByStore = new WeakMap<OpenStore, SyncRequests>();

export function syncRequestsOf(store: OpenStore): SyncRequests {
  let requests = requestsByStore.get(store);
  if (!requests) requestsByStore.set(store, (requests = new SyncRequests(store)));
  return requests;
}

/** An app's calls to `sync` on one open store. */
class SyncRequests {
  readonly completed = new Signal<readonly SyncOutcome[]>();
  #defaultDelayMs = 0;
  #running = 0;

  constructor(private readonly store: OpenStore) {}

  setDefaultDelay(delayMs: number): void {
    if (delayMs !== 0 && delayMs !== clamp(delayMs)) {
      const hint = `setSyncParam() takes 0, or ${MIN_DELAY_MS} to ${MAX_DELAY_MS} ms, not ${delayMs}.`;
      throw new KvError('invalid', 'bad-argument', hint);
    }
    if (this.store.loaded.device.documented) this.#defaultDelayMs = delayMs;
  }

  /**
   * Throws what is wrong if the sync is to start at once; after a delay, only a hint can tell.
   * As on a device, a closed store syncs too: the service does the work.
   */
  request(request: SyncRequest): void {
    const { closeReason } = this.store;
    if (closeReason === 'deleted' || closeReason === 'stopped') this.store.checkOpen();
    try {
      this.#schedule(request);
    } catch (error) {
      this.#refused(request, error);
      throw error;
    }
  }

  #schedule(request: SyncRequest): void {
    const { loaded, name } = this.store;
    if (loaded.address.rootDir) {
      throw new KvError('refused', 'sync-root-dir', `${name} has a rootDir, so it cannot sync.`);
    }
    const delayMs = request.delayMs ?? this.#defaultDelayMs;
    if (delayMs === 0) return this.#start(request);
    if (request.delayMs === undefined) {
      loaded.device.hints.reliesOn('sync-controls', 'A sync took its delay from setSyncParam().');
    }
    this.#startAfter(clamp(delayMs), request);
  }

  #startAfter(delayMs: number, request: SyncRequest): void {
    const { loaded, service } = this.store;
    const timer = loaded.device.scheduler.setTimeout(() => {
      try {
        this.#start(request);
      } catch (error) {
        this.#dropped(request, error);
      }
      finish();
    }, delayMs);
    const finish = (): void => {
      clearTimeout(timer);
      for (const cleanUp of cleanUps) cleanUp();
    };
    const cleanUps = [
      loaded.device.begin(`sync delayed by ${delayMs} ms`),
      service.died.listen(finish),
      service.stopping.listen(finish),
      service.deleted.listen((path) => path === loaded.folder.path && finish()),
    ];
  }

  #start(request: SyncRequest): void {
    const { loaded, name } = this.store;
    const { device } = loaded;
    const filter = this.#filterOf(request);
    this.#checkReachable(request.networkIds);
    if (this.#running >= MAX_QUEUED_SYNCS) {
      const hint = `${name} has ${MAX_QUEUED_SYNCS} syncs queued, which is the limit. Sync once after many writes, or wait for syncComplete.`;
      throw new KvError('refused', 'too-many-syncs', hint);
    }
    const end = device.begin('sync');
    this.#running++;
    this.#run(request, filter)
      .then((outcomes) => this.#complete(request, outcomes))
      .catch((error) => this.#dropped(request, error))
      .finally(() => {
        this.#running--;
        end();
      });
  }

  async #run(
    { networkIds, mode }: SyncRequest,
    filter: QuerySpec | undefined,
  ): Promise<SyncOutcome[]> {
    const { loaded, service, calls, name } = this.store;
    // Earlier writes that are still waiting, behind a backup for one, must not be left behind.
    if (calls.blocked) await calls.run(() => undefined);
    const store = this.store.closeReason ? await service.load(loaded.address) : loaded;
    const outcomes = store && loaded.device.service(KvSync).sync(store, networkIds, mode, filter);
    if (outcomes) return outcomes;
    this.#checkReachable(networkIds);
    throw new KvError('not-found', 'no-such-store', `${name} no longer exists.`);
  }

  #complete({ query }: SyncRequest, outcomes: readonly SyncOutcome[]): void {
    const { device } = this.store.loaded;
    if (query && !(device.documented && this.completed.observed)) return;
    if (query) device.hints.reliesOn('sync-complete', 'syncComplete followed a sync with a query.');
    this.completed.emit(outcomes);
  }

  #refused({ networkIds }: SyncRequest, error: unknown): void {
    const { loaded } = this.store;
    for (const id of new Set(networkIds))
      reportUnstarted(loaded.device, loaded, id, errorMessage(error));
  }

  #dropped(request: SyncRequest, error: unknown): void {
    this.#refused(request, error);
    const hint = `A sync did not start, and no syncComplete will come. ${errorMessage(error)}`;
    this.store.loaded.device.hints.report('sync-dropped', hint);
  }

  #checkReachable(networkIds: readonly string[]): void {
    const { device } = this.store.loaded;
    if (device.service(KvSync).reachesAny(networkIds)) return;
    const peers = device.service(Peers);
    const reasons = new Set(networkIds.map((id) => peers.whyUnreachable(id)));
    const hint = `${this.store.name} can reach no device to sync with. ${[...reasons].join(' ')}`;
    throw new KvError('refused', 'no-device-reachable', hint);
  }

  /** Undefined for a query that selects everything. Its prefix applies to the app's keys. */
  #filterOf({ query, queryIsLong }: SyncRequest): QuerySpec | undefined {
    if (!query) return undefined;
    const { loaded } = this.store;
    const { hints, documented } = loaded.device;
    const { clauses, prefix } = query;
    const filter = { clauses, prefix: (prefix && checkedPrefix(loaded, prefix)) || undefined };
    if (clauses.length === 0 && !filter.prefix) return undefined;
    if (queryIsLong && !documented) {
      hints.report(
        'sync-query-ignored',
        `sync() was given a long query. ${ON_A_DEVICE['long-sync-query']}`,
      );
      return undefined;
    }
    compileQuery(filter, loaded.replica.schema);
    if (queryIsLong) hints.reliesOn('long-sync-query', 'sync() was given a long query.');
    const rounded = clauses
      .map(numberIn)
      .find((value) => value && Number(value.toPrecision(6)) !== value);
    if (rounded) {
      const hint = `A device rounds the numbers in the query of sync() to six digits, so ${rounded} would select other rows there.`;
      hints.report('sync-query-rounded', hint);
    }
    return filter;
  }
}

function numberIn(clause: Clause): number | undefined {
  return 'value' in clause && typeof clause.value === 'number' ? clause.value : undefined;
}

function clamp(delayMs: number): number {
  return Math.min(Math.max(delayMs, MIN_DELAY_MS), MAX_DELAY_MS);
}
