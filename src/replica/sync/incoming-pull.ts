import { createHash } from 'node:crypto';
import { MalformedPageError, type Page } from '../records/page.js';
import type { Misfit } from '../records/progress.js';
import type { MergeResult } from '../records/remote-write.js';
import type { Vector } from '../types.js';
import type { PageReply, Summary } from './messages.js';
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

/** A difference of digests that a repair did not remove, so that another would not either. */
export interface KnownDifference {
  difference?: number;
  erasures?: number;
}

/**
 * One pull from a peer. It fetches what the cursor lacks, then compares digests. If they differ,
 * one of the two cursors claims too much, and it fetches everything: that is a repair.
 */
export class IncomingPull {
  #records = 0;
  /** How many rows the pages have changed. */
  #changes = 0;

  constructor(
    private readonly channel: RequestChannel,
    private readonly store: SyncStore,
    private readonly options: PullOptions,
  ) {}

  async run(known: KnownDifference): Promise<PullResult> {
    const { store } = this;
    const { replica } = store;
    const { peer } = this.channel;
    const { filter } = this.options;
    const what = filter === undefined ? 'news' : createHash('sha256').update(filter).digest('hex');
    let difference = await this.#transfer(`${peer.uuid} ${what}`, replica.vector());

    const isKnown = difference === known.difference && replica.erasures === known.erasures;
    const changesBefore = this.#changes;
    const repair = `${peer.uuid} all`;
    let isRepaired = isKnown;
    while (difference && !isRepaired) {
      const { erasures } = replica;
      // A repair that resumes may have passed the hole before the hole was made.
      isRepaired = replica.resumePoint(repair) === undefined;
      difference = await this.#transfer(repair, {});
      if (isRepaired) Object.assign(known, { difference, erasures });
    }
    store.received(peer, this.#records, this.#changes - changesBefore);
    return { records: this.#records, peerLacks: !isKnown && !!difference };
  }

  /** Resolves to the difference between the two digests afterwards, if they can be compared. */
  async #transfer(name: string, cursor: Vector): Promise<number | undefined> {
    const { channel, store } = this;
    const { replica } = store;
    const { epoch } = replica;
    const { filter } = this.options;
    const test = filter === undefined ? undefined : store.parseFilter(filter).test;
    const have = highestOf(cursor, replica.resumePoint(name) ?? {});
    const misfits: Misfit[] = [];
    let coming = channel.call({ kind: 'pull', store: store.subject(), have, filter }, 'page');

    for (let index = 1; ; index++) {
      const { transfer, page, reached, through, summary }: PageReply = await coming;
      // One page is fetched while another is written, and no more: that is the back-pressure.
      if (!through) coming = channel.call({ kind: 'next', transfer, index }, 'page');
      coming.catch(() => undefined);
      try {
        const deadline = this.store.scheduler.steadyClock() + HOLD_LIMIT_MS;
        while (store.hold?.active && !isEmpty(page)) await this.#waitForTransaction(deadline);
        const completion = through && { from: {}, through, misfits };
        const point = { name, reached: through ? undefined : reached, misfits };
        const result = await replica.merge(page, { completion, point, epoch, filter: test });
        for (const misfit of result.misfits) misfits.push(misfit);
        this.#records += result.records;
        this.#changes += result.changes.length;
        this.options.onPage(result);
      } catch (error) {
        if (error instanceof MalformedPageError) throw channel.violation(error.message);
        await channel.call({ kind: 'cancel', transfer }, 'done').catch(() => undefined);
        throw error;
      }
      if (through) return summary && this.#differenceFrom(summary);
    }
  }

  async #differenceFrom({ cursor, digest }: Summary): Promise<number | undefined> {
    const { store } = this;
    const isNew = digest === 0 && Object.keys(cursor).length === 0;
    if (isNew || digest === store.replica.digest) return 0;
    const own = await store.replica.read((view) => view.beyond(cursor));
    if (!own) return undefined;
    if (own.writes.length === 0) return (digest - own.rest) | 0;
    // The peer cannot have those writes yet, so both sides leave their keys out.
    const request = { kind: 'compare', store: store.subject(), writes: own.writes } as const;
    const theirs = await this.channel.call(request, 'compared');
    return theirs.digest === digest ? (theirs.rest - own.rest) | 0 : undefined;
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
