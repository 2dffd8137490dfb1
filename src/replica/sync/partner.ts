import type { LocalCommit } from '../records/local-commit.js';
import type { Done, Holdings, Push } from './messages.js';
import type { Session } from './peer-session.js';
import { type SyncError, toSyncError } from './sync-error.js';
import type { SyncStore } from './sync-store.js';

/** Beyond this many unanswered pushes, the peer is left to pull at its own pace. */
const MAX_PUSHES_IN_FLIGHT = 32;
const MAX_PUSH_SIZE = 512 * 1024;

export interface PartnerHost {
  readonly store: SyncStore;
  /** Pulls from `session` unless the replica has all of its `holdings` already. */
  catchUp(session: Session, holdings: Holdings | undefined): Promise<number>;
  /** A write may not have reached a peer that was told it had been sent it. */
  missedOne(): void;
}

export function holdingsOf({ replica, sendsOnly }: SyncStore): Holdings {
  return { reach: replica.reach(sendsOnly), digest: replica.digest };
}

/** What one store sends one peer unasked: each commit as it happens, or else an offer. */
export class Partner {
  /** How often the peer has made an automatic offer, or said that it is ready. */
  greetings = 0;
  #pushes = 0;
  #offering = false;
  #wanted = false;
  #carriesWrite = false;
  /** How the last exchange went. Records are pushed only to a peer that has accepted an offer. */
  #standing: 'unknown' | 'accepted' | 'failing' = 'unknown';

  constructor(
    readonly session: Session,
    private readonly host: PartnerHost,
  ) {}

  /** Whether the peer can be expected to take `commit` as a push. */
  canPush(commit: LocalCommit): boolean {
    const keepsUp = !this.#offering && this.#pushes < MAX_PUSHES_IN_FLIGHT;
    return keepsUp && this.#standing === 'accepted' && commit.approximateSize <= MAX_PUSH_SIZE;
  }

  push(push: Omit<Push, 'store'>): void {
    const { store } = this.host;
    this.#pushes++;
    void this.#attempt(true, () => this.session.send({ ...push, store: store.subject() })).then(
      () => this.#pushes--,
    );
  }

  /** Any number of calls during one offer lead to one more. */
  offer(carriesWrite: boolean): void {
    this.#wanted = true;
    this.#carriesWrite ||= carriesWrite;
    if (!this.#offering) void this.#offerWhileWanted();
  }

  /** The peer has made an offer of its own, so what made it refuse ours may have passed. */
  retry(): void {
    if (this.#standing === 'failing') this.offer(false);
  }

  async #offerWhileWanted(): Promise<void> {
    const { store } = this.host;
    this.#offering = true;
    while (this.#wanted && this.session.open) {
      const carriesWrite = this.#carriesWrite;
      this.#wanted = this.#carriesWrite = false;
      await this.#attempt(carriesWrite, () => {
        const holdings = holdingsOf(store);
        return this.session.send({
          kind: 'offer',
          store: store.subject(),
          ...holdings,
          automatic: true,
        });
      });
    }
    this.#offering = false;
  }

  async #attempt(carriesWrite: boolean, send: () => Promise<Done>): Promise<void> {
    const { store } = this.host;
    const end = store.begin(`autoSync with ${this.session.peer.name}`);
    const release = store.retain();
    try {
      const { records, reach, digest } = await send();
      this.#standing = 'accepted';
      if (records > 0) store.exchanged(this.session.peer);
      if (reach) await this.#fetchBack({ reach, digest });
    } catch (thrown) {
      const error = toSyncError(thrown);
      this.#report(error, carriesWrite);
      // A device whose level is too low to receive may still send.
      if (error.id === 'sync-device-level') await this.#fetchBack(undefined);
    } finally {
      release();
      end();
    }
  }

  async #fetchBack(holdings: Holdings | undefined): Promise<void> {
    const { store } = this.host;
    try {
      if (store.automatic && (await this.host.catchUp(this.session, holdings)) > 0)
        store.exchanged(this.session.peer);
    } catch (error) {
      store.failed(this.session.peer, toSyncError(error), false);
    }
  }

  #report(error: SyncError, carriedWrite: boolean): void {
    if (this.#standing !== 'failing' && carriedWrite) this.host.missedOne();
    this.#standing = 'failing';
    this.host.store.failed(this.session.peer, error, carriedWrite);
  }
}
