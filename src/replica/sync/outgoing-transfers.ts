import type { Digests, KeyStamp } from '../records/digest.js';
import type { Page } from '../records/page.js';
import type { PartialPage, ReplicaSnapshot } from '../records/replica-snapshot.js';
import type { Vector } from '../types.js';
import type { PageReply, Pull, Summary } from './messages.js';
import { SyncError } from './sync-error.js';
import type { SyncStore } from './sync-store.js';

/** Each open transfer holds a snapshot, so a peer cannot have any number of them. */
const MAX_OPEN = 256;

interface Transfer {
  readonly store: SyncStore;
  readonly snapshot: ReplicaSnapshot;
  readonly pages: AsyncIterator<PartialPage, Page>;
  readonly through: Vector;
  /** Undefined if it has a filter. */
  readonly summary: Summary | undefined;
  readonly canResume: boolean;
  /** Whether it stays open after its last page, for comparisons. */
  readonly keep: boolean;
  /** Undefined after the last page. */
  nextIndex: number | undefined;
  release(): Promise<void>;
}

/** The pulls of one peer that this side is serving, a page at a time, each from a snapshot. */
export class OutgoingTransfers {
  readonly #open = new Map<number, Transfer>();
  #lastId = 0;
  #closed = false;

  async start(store: SyncStore, { have, filter, keep = false }: Pull): Promise<PageReply> {
    if (this.#open.size >= MAX_OPEN) throw gone('The peer has too many transfers open.');
    const parsed = filter === undefined ? undefined : store.parseFilter(filter);
    const unretain = store.retain();
    const snapshot = await store.replica
      .heardOf(have)
      .then(() => store.replica.snapshot())
      .catch((error: unknown) => {
        unretain();
        throw error;
      });
    const release = (): Promise<void> => snapshot.close().finally(unretain);
    const id = ++this.#lastId;
    try {
      const selection = { ownerUuid: store.sendsOnly, ...(await parsed?.select(snapshot)) };
      if (this.#closed) throw gone('The link has closed.');
      const pages = snapshot.pagesAfter(have, selection);
      const through = snapshot.vector(store.sendsOnly);
      const digests = snapshot.digests(store.sendsOnly);
      const summary = parsed ? undefined : { cursor: snapshot.vector(), digests };
      const canResume = !parsed?.limited;
      this.#open.set(id, {
        store,
        snapshot,
        pages,
        through,
        summary,
        canResume,
        keep,
        nextIndex: 0,
        release,
      });
    } catch (error) {
      await release();
      throw error;
    }
    return this.next(id, 0);
  }

  /** Each page is served once and in order, so whoever gets the last has had them all. */
  async next(id: number, index: number): Promise<PageReply> {
    const transfer = this.#open.get(id);
    if (transfer?.nextIndex !== index) throw gone('A page was asked for out of turn.');
    transfer.nextIndex = index + 1;
    try {
      const { done, value: page } = await transfer.pages.next();
      if (!this.#open.has(id)) throw gone('The transfer was cancelled.');
      if (!done) {
        const reached = transfer.canResume ? page.reached : undefined;
        return { kind: 'page', transfer: id, page, reached };
      }
      transfer.nextIndex = undefined;
      if (!transfer.keep) await this.cancel(id);
      transfer.store.delivered(transfer.through);
      const { through, summary } = transfer;
      return { kind: 'page', transfer: id, page, through: summary ? through : {}, summary };
    } catch (error) {
      await this.cancel(id);
      throw error;
    }
  }

  compare(id: number, writes: readonly KeyStamp[]): Digests {
    const transfer = this.#open.get(id);
    if (!transfer) throw gone('The transfer was cancelled.');
    return transfer.snapshot.digestsUpTo(writes);
  }

  async cancel(id: number): Promise<void> {
    const transfer = this.#open.get(id);
    this.#open.delete(id);
    await transfer?.pages.return?.().catch(() => undefined);
    await transfer?.release();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled([...this.#open.keys()].map((id) => this.cancel(id)));
  }
}

function gone(message: string): SyncError {
  return new SyncError('link', 'sync-link-lost', message);
}
