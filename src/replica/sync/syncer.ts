import { includes } from '../records/progress.js';
import type { MergeResult } from '../records/remote-write.js';
import type { LocalCommit } from '../records/local-commit.js';
import { HELD_BACK, type PullResult } from './incoming-pull.js';
import type { Done, Holdings, Offer, Push } from './messages.js';
import { holdingsOf, Partner, type PartnerHost } from './partner.js';
import { PullGate } from './pull-gate.js';
import { Relay } from './relay.js';
import { type Responder, type Session, tagOf } from './peer-session.js';
import { toSyncError } from './sync-error.js';
import type { SyncStore } from './sync-store.js';

export type SyncMode = 'pull' | 'push' | 'push-pull';

/** One store's side of the protocol, towards all peers. */
export class Syncer implements PartnerHost, Responder {
  readonly #partners = new WeakMap<Session, Partner>();
  readonly #gate: PullGate;
  readonly #relay: Relay;
  /** The peers whose news came during a transaction, and is to be fetched after it. */
  readonly #heldBack = new Set<Session>();
  readonly #stopListening: (() => void) | undefined;
  #stopped = false;

  /** `sessions` is kept up to date by the caller. */
  constructor(
    readonly store: SyncStore,
    private readonly sessions: ReadonlySet<Session>,
  ) {
    this.#gate = new PullGate(store.scheduler);
    this.#relay = new Relay(
      store.scheduler,
      sessions,
      (session) => this.#partnerFor(session).offer(false),
      () => store.begin('passing records on'),
    );
    this.#stopListening = store.hold?.ended.listen(() => this.#fetchHeldBack());
  }

  /** One exchange that somebody asked for. Returns how many records travelled. */
  async sync(session: Session, mode: SyncMode, filter?: string): Promise<number> {
    const offer = async (): Promise<number> => {
      const store = this.store.subject();
      return (await session.send({ kind: 'offer', store, reach: {}, automatic: false, filter }))
        .records;
    };
    const sent = mode === 'pull' ? 0 : await offer();
    if (mode === 'push') return sent;
    return sent + (await this.#pull(session, filter)).records;
  }

  /** Catches up with a peer if the store is automatic, and otherwise lets the peer do so. */
  greet(session: Session): void {
    if (this.store.automatic) this.#partnerFor(session).offer(false);
    else session.sayReady(this.store);
  }

  greetIfAutomatic(session: Session): void {
    this.#partnerFor(session).greetings++;
    if (this.store.automatic) this.greet(session);
  }

  /** Sends a local commit to every peer. */
  spread(commit: LocalCommit): void {
    const direct: Partner[] = [];
    for (const session of this.sessions) {
      const partner = this.#partnerFor(session);
      if (partner.canPush(commit)) direct.push(partner);
      else partner.offer(true);
    }
    if (direct.length === 0) return;
    const audience = direct.map(({ session }) => tagOf(session.peer));
    const push = {
      kind: 'push',
      writes: commit.writes,
      audience,
      page: commit.page(),
    } as const;
    for (const partner of direct) partner.push(push);
  }

  async takePush(session: Session, push: Push): Promise<Done> {
    const { store } = this;
    const release = store.retain();
    try {
      const records = this.#holdsBack(session) ? 0 : await this.#mergePush(session, push);
      // A store that is automatic sends its own writes; one that is not has them fetched.
      const reach = store.automatic ? undefined : store.replica.reach(store.sendsOnly);
      return { kind: 'done', records, reach };
    } finally {
      release();
    }
  }

  async takeOffer(session: Session, offer: Offer): Promise<Done> {
    const release = this.store.retain();
    try {
      if (!offer.automatic) {
        return { kind: 'done', records: (await this.#pull(session, offer.filter)).records };
      }
      this.#partnerFor(session).greetings++;
      this.#relay.stopAssuming();
      const records = await this.catchUp(session, offer);
      // Only after a success, or two stores that both fail would prompt each other for ever.
      if (this.store.automatic) this.#partnerFor(session).retry();
      return { kind: 'done', records, ...holdingsOf(this.store) };
    } finally {
      release();
    }
  }

  async catchUp(session: Session, holdings: Holdings | undefined): Promise<number> {
    const isNeedless = (): boolean =>
      (!!holdings && this.#hasAll(holdings)) || this.#holdsBack(session);
    if (isNeedless()) return 0;
    return this.#gate.run(async (progressed) => {
      if (isNeedless()) return 0;
      const merged = this.#onPageFrom(session, true);
      const onPage = (result: MergeResult): void => {
        progressed();
        merged(result);
      };
      try {
        const { records, peerLacks } = await session.pull(this.store, { automatic: true, onPage });
        if (peerLacks && !this.#stopped) this.#partnerFor(session).offer(false);
        return records;
      } catch (error) {
        if (toSyncError(error).id !== HELD_BACK) throw error;
        this.#heldBack.add(session);
        if (!this.store.hold?.active) this.#fetchHeldBack();
        return 0;
      }
    });
  }

  missedOne(): void {
    if (!this.#stopped) this.#relay.learned(undefined);
  }

  /** The peer on a lost link may not have finished telling the others. */
  lostLink(): void {
    this.#relay.stopAssuming();
  }

  stop(): void {
    this.#stopped = true;
    this.#stopListening?.();
    this.#relay.stop();
  }

  #pull(session: Session, filter: string | undefined): Promise<PullResult> {
    const onPage = this.#onPageFrom(session, false);
    return session.pull(this.store, { filter, automatic: false, onPage });
  }

  async #mergePush(session: Session, { page, writes, audience }: Push): Promise<number> {
    const { store } = this;
    const merged = this.#onPageFrom(session, true, audience);
    const result = await store.replica.merge(page, { writes });
    merged(result);
    store.received(session.peer, result.records, 0);
    if (!result.completed) await this.catchUp(session, undefined);
    return result.records;
  }

  /** With a peer that is level, the cursor's word is not taken unless the digests agree. */
  #hasAll({ reach, digest }: Holdings): boolean {
    const { replica } = this.store;
    if (!includes(replica.vector(), reach)) return false;
    return digest === undefined || digest === replica.digest || !includes(reach, replica.vector());
  }

  /** True during a transaction, after which the peer is pulled from. */
  #holdsBack(session: Session): boolean {
    if (this.store.hold?.active) this.#heldBack.add(session);
    return !!this.store.hold?.active;
  }

  #fetchHeldBack(): void {
    const { store } = this;
    const sessions = [...this.#heldBack];
    this.#heldBack.clear();
    for (const session of this.#stopped ? [] : sessions) {
      const [end, release] = [store.begin(`autoSync with ${session.peer.name}`), store.retain()];
      void this.catchUp(session, undefined)
        .then((records) => records > 0 && store.exchanged(session.peer))
        .catch((error: unknown) => {
          store.failed(session.peer, toSyncError(error), false);
          // The other peers believe that this store was sent the news, so it has to ask them.
          for (const other of this.#stopped ? [] : this.sessions) this.greet(other);
        })
        .finally(() => {
          release();
          end();
        });
    }
  }

  /** Returns what to call with each page that is about to be fetched from `session`. */
  #onPageFrom(
    session: Session,
    automatic: boolean,
    audience?: readonly string[],
  ): (result: MergeResult) => void {
    const { store } = this;
    const partner = this.#partnerFor(session);
    const { greetings } = partner;
    return (result) => {
      store.merged(session.peer, result, automatic);
      const passesOn = store.sendsOnly === undefined && (automatic || store.automatic);
      // A peer that has greeted us since may have been restored, and lack what it sent.
      const source = partner.greetings === greetings ? session : undefined;
      if (result.learned && passesOn && !this.#stopped) this.#relay.learned(source, audience);
    };
  }

  #partnerFor(session: Session): Partner {
    let partner = this.#partners.get(session);
    if (!partner) this.#partners.set(session, (partner = new Partner(session, this)));
    return partner;
  }
}
