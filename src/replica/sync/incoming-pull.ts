import { createHash } from 'node:crypto';
import { MalformedPageError, type Page } from '../records/page.js';
import type { Misfit } from '../records/progress.js';
import type { MergeResult } from '../records/remote-write.js';
import type { Vector } from '../types.js';
import type { Compare, DigestCheck } from './digest-check.js';
import type { PageReply } from './messages.js';
import type { RequestChannel } from './request-channel.js';
import { SyncError } from './sync-error.js';
import type { SyncStore } from './sync-store.js';

/** How long a device lets incoming records wait for a transaction. */
const HOLD_LIMIT_MS = 30_000;

/** The id of the failure of a pull that met an open transaction. */
export const HELD_BACK = 'sync-transaction-open';

export interface PullOptions {
  readonly filter?: string;
  /** An automatic pull does not wait for a transaction to end: it fails, to be repeated then. */
  readonly automatic: boolean;
  onPage(result: MergeResult): void;
}

export interface PullResult {
  /** How many records travelled. */
  readonly records: number;
  /** Whether the peer seems to lack records that its cursor claims, and should pull in turn. */
  readonly peerLacks: boolean;
}

/**
 * One pull from a peer. It fetches what the cursor lacks. Unless the digests then show that
 * nothing is missing, it fetches everything: that is a repair.
 */
export class IncomingPull {
  #records = 0;
  #repaired = 0;

  constructor(
    private readonly channel: RequestChannel,
    private readonly store: SyncStore,
    private readonly check: DigestCheck,
    private readonly options: PullOptions,
  ) {}

  async run(): Promise<PullResult> {
    const { store } = this;
    const { replica } = store;
    const { peer } = this.channel;
    const { filter } = this.options;
    const what = filter === undefined ? 'news' : createHash('sha256').update(filter).digest('hex');
    const [news, repair] = [`${peer.uuid} ${what}`, `${peer.uuid} all`];
    const { summary } = await this.#transfer(news, replica.vector(), false);
    let agrees = !summary || (await this.check.passes(summary));
    agrees ||= await this.#transferAndCompare(news, replica.vector(), () => false);

    for (let isRepaired = false; !agrees && !isRepaired;) {
      const { erasures } = replica;
      // A repair that resumes may have passed the hole before the hole was made.
      const isWhole = replica.resumePoint(repair) === undefined;
      const hasAll = (): boolean => (isRepaired = isWhole && replica.erasures === erasures);
      agrees = await this.#transferAndCompare(repair, {}, hasAll);
    }
    store.received(peer, this.#records, this.#repaired);
    return { records: this.#records, peerLacks: !agrees };
  }

  /** The peer keeps the transfer's snapshot, so that writes on either side cannot blur the comparison. */
  async #transferAndCompare(name: string, cursor: Vector, hasAll: () => boolean): Promise<boolean> {
    const { channel } = this;
    const { transfer, summary } = await this.#transfer(name, cursor, true);
    if (!summary) throw channel.violation('its last page has no digests');
    const compare: Compare = async (writes) =>
      (await channel.call({ kind: 'compare', transfer, writes }, 'compared')).digests;
    return this.check.passes(summary, compare, hasAll()).finally(() => this.#cancel(transfer));
  }

  /** Resolves to the last page. */
  async #transfer(name: string, cursor: Vector, keep: boolean): Promise<PageReply> {
    const { channel, store } = this;
    const { replica } = store;
    const { epoch } = replica;
    const { filter, automatic } = this.options;
    const test = filter === undefined ? undefined : store.parseFilter(filter).test;
    const have = highestOf(cursor, replica.resumePoint(name) ?? {});
    const misfits: Misfit[] = [];
    let coming = channel.call(
      { kind: 'pull', store: store.subject(), have, filter, automatic, keep },
      'page',
    );

    for (let index = 1; ; index++) {
      const reply: PageReply = await coming;
      const { transfer, page, reached, through } = reply;
      // One page is fetched while another is written, and no more: that is the back-pressure.
      if (!through) coming = channel.call({ kind: 'next', transfer, index }, 'page');
      coming.catch(() => undefined);
      try {
        const deadline = this.store.scheduler.steadyClock() + HOLD_LIMIT_MS;
        while (store.hold?.active && !isEmpty(page)) await this.#waitForTransaction(deadline);
        const completion = through && { through, misfits };
        const point = { name, reached: through ? undefined : reached, misfits };
        const result = await replica.merge(page, { completion, point, epoch, filter: test });
        for (const misfit of result.misfits) misfits.push(misfit);
        this.#records += result.records;
        this.#repaired += result.repaired;
        this.options.onPage(result);
      } catch (error) {
        if (error instanceof MalformedPageError) throw channel.violation(error.message);
        await this.#cancel(transfer);
        throw error;
      }
      if (through) return reply;
    }
  }

  #cancel(transfer: number): Promise<unknown> {
    return this.channel.call({ kind: 'cancel', transfer }, 'done').catch(() => undefined);
  }

  async #waitForTransaction(deadline: number): Promise<void> {
    const left = this.options.automatic ? 0 : deadline - this.store.scheduler.steadyClock();
    if (left <= 0) {
      throw new SyncError(
        'storage',
        HELD_BACK,
        `The receiving store had a transaction open for ${HOLD_LIMIT_MS / 1000} s, and takes no ` +
          'records during one. Call commit() or rollback() there, then sync again.',
      );
    }
    const end = this.store.begin('holding back records until commit() or rollback()');
    await this.store.hold?.wait(left, this.store.scheduler);
    end();
    // Throws if the store may no longer sync, as when a snapshot's restore ended the transaction.
    this.store.subject();
  }
}

function isEmpty({ records, withdrawn }: Page): boolean {
  return records.length === 0 && !withdrawn?.length;
}

function highestOf(a: Vector, b: Vector): Vector {
  const highest = { ...a };
  for (const [id, counter] of Object.entries(b)) highest[id] = Math.max(counter, a[id] ?? 0);
  return highest;
}
