import type { Page } from '../storage/replica/page.js';
import type { Vector } from '../storage/types.js';
import type { PageReply, Pull } from './messages.js';
import { SyncError } from './sync-error.js';
import type { SyncStore } from './sync-store.js';

/** Each open transfer holds a snapshot, so a peer cannot have any number of them. */
const MAX_OPEN = 256;

interface Transfer {
  readonly store: SyncStore;
  readonly pages: AsyncIterator<Page, Page>;
  readonly through: Vector;
  readonly isFiltered: boolean;
  nextIndex: number;
  release(): Promise<void>;
}

/** The pulls of one peer that this side is serving, a page at a time, each from a snapshot. */
export class OutgoingTransfers {
  readonly #open = new Map<number, Transfer>();
  #lastId = 0;
  #closed = false;

  async start(store: SyncStore, { have, filter }: Pull): Promise<PageReply> {
    if (this.#open.size >= MAX_OPEN) throw gone('The peer has too many transfers open.');
    const parsed = filter === undefined ? undefined : store.parseFilter(filter);
    const unretain = store.retain();
    const snapshot = await store.replica.snapshot().catch((error: unknown) => {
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
      this.#open.set(id, { store, pages, through, isFiltered: !!parsed, nextIndex: 0, release });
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
    transfer.nextIndex++;
    try {
      const { done, value: page } = await transfer.pages.next();
      if (!this.#open.has(id)) throw gone('The transfer was cancelled.');
      if (!done) return { kind: 'page', transfer: id, page };
      await this.cancel(id);
      transfer.store.delivered(transfer.through);
      return {
        kind: 'page',
        transfer: id,
        page,
        through: transfer.isFiltered ? {} : transfer.through,
      };
    } catch (error) {
      await this.cancel(id);
      throw error;
    }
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
