import { includes, type MergeResult } from '../storage/replica/remote-write.js';
import type { LocalCommit } from '../storage/replica/local-commit.js';
import type { Vector } from '../storage/types.js';
import type { Done, Offer, Push } from './messages.js';
import { Partner, type PartnerHost } from './partner.js';
import { PullGate } from './pull-gate.js';
import { Relay } from './relay.js';
import { type Session, tagOf } from './peer-session.js';
import type { SyncStore } from './sync-store.js';

export type SyncMode = 'pull' | 'push' | 'push-pull';

/** One store's side of the protocol, towards all peers. */
export class Syncer implements PartnerHost {
  readonly #partners = new WeakMap<Session, Partner>();
  readonly #gate = new PullGate();
  readonly #relay: Relay;
  #stopped = false;

  /** `sessions` is kept up to date by the caller. */
  constructor(
    readonly store: SyncStore,
    private readonly sessions: ReadonlySet<Session>,
  ) {
    this.#relay = new Relay(
      sessions,
      (session) => this.#partnerFor(session).offer(false),
      () => store.begin('passing records on'),
    );
  }

  /** One exchange that somebody asked for. Returns how many records travelled. */
  async sync(session: Session, mode: SyncMode, filter?: string): Promise<number> {
    const { store } = this;
    let records = 0;
    if (mode !== 'pull') {
      const offer = {
        kind: 'offer',
        store: store.subject(),
        reach: {},
        automatic: false,
        filter,
      } as const;
      records += (await session.send(offer)).records;
    }
    if (mode !== 'push') records += await this.#pull(session, filter);
    return records;
  }

  /** Catches up with a peer if the store is automatic, and otherwise lets the peer do so. */
  greet(session: Session): void {
    if (this.store.automatic) this.#partnerFor(session).offer(false);
    else session.sayReady(this.store);
  }

  greetIfAutomatic(session: Session): void {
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
      ...commit.span(),
      audience,
      page: commit.page(),
    } as const;
    for (const partner of direct) partner.push(push);
  }

  async takePush(session: Session, { page, from, through, audience }: Push): Promise<Done> {
    const { store } = this;
    const release = store.retain();
    try {
      const result = await store.replica.merge(page, {
        completion: { from, through, misfits: [] },
      });
      this.#merged(session, result, true, audience);
      store.received(session.peer, result.records);
      if (!result.completed) await this.catchUp(session, through);
      // A store that is automatic sends its own writes; one that is not has them fetched.
      return {
        kind: 'done',
        records: result.records,
        reach: store.automatic ? undefined : this.#reach(),
      };
    } finally {
      release();
    }
  }

  async takeOffer(session: Session, { reach, automatic, filter }: Offer): Promise<Done> {
    const release = this.store.retain();
    try {
      if (!automatic) return { kind: 'done', records: await this.#pull(session, filter) };
      this.#relay.stopAssuming();
      const records = await this.catchUp(session, reach);
      // Only after a success, or two stores that both fail would prompt each other for ever.
      if (this.store.automatic) this.#partnerFor(session).retry();
      return { kind: 'done', records, reach: this.#reach() };
    } finally {
      release();
    }
  }

  async catchUp(session: Session, reach: Vector | undefined): Promise<number> {
    const hasAll = (): boolean =>
      reach !== undefined && includes(this.store.replica.vector(), reach);
    if (hasAll()) return 0;
    return this.#gate.run(async (progressed) => {
      if (hasAll()) return 0;
      return session.pull(this.store, undefined, (result) => {
        progressed();
        this.#merged(session, result, true);
      });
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
    this.#relay.stop();
  }

  #pull(session: Session, filter: string | undefined): Promise<number> {
    return session.pull(this.store, filter, (result) => this.#merged(session, result, false));
  }

  #merged(
    source: Session,
    result: MergeResult,
    automatic: boolean,
    audience?: readonly string[],
  ): void {
    const { store } = this;
    store.merged(source.peer, result, automatic);
    const passesOn = store.sendsOnly === undefined && (automatic || store.automatic);
    if (result.learned && passesOn && !this.#stopped) this.#relay.learned(source, audience);
  }

  #reach(): Vector {
    return this.store.replica.reach(this.store.sendsOnly);
  }

  #partnerFor(session: Session): Partner {
    let partner = this.#partners.get(session);
    if (!partner) this.#partners.set(session, (partner = new Partner(session, this)));
    return partner;
  }
}
