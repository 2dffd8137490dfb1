import type { Link, PeerInfo } from '../../network/link.js';
import type { Replica } from '../records/replica.js';
import { DigestCheck } from './digest-check.js';
import { IncomingPull, type PullOptions, type PullResult } from './incoming-pull.js';
import { RequestChannel } from './request-channel.js';
import type { Done, Offer, Push, Reply, Request, Subject } from './messages.js';
import { OutgoingTransfers } from './outgoing-transfers.js';
import type { SyncError } from './sync-error.js';
import type { Direction, SyncStore } from './sync-store.js';

/** One store's answers to a peer's requests. */
export interface Responder {
  readonly store: SyncStore;
  takeOffer(session: Session, offer: Offer): Promise<Done>;
  takePush(session: Session, push: Push): Promise<Done>;
  greetIfAutomatic(session: Session): void;
}

/** What a session needs of its device. */
export interface SessionHost {
  /** The responder of the store that a peer names, or a `SyncError` that says why not. */
  admit(peer: PeerInfo, subject: Subject, direction: Direction): Promise<Responder>;
  /** Never loads a store. */
  loaded(subject: Subject): Responder | undefined;
  /** Answers a request to one of the device's other services. */
  serve(peer: PeerInfo, service: string, payload: Uint8Array): Promise<Uint8Array>;
  violated(error: SyncError): void;
  /** Marks pending work until the returned function is called. */
  begin(label: string): () => void;
}

/** Short enough to list many in a frame. */
export function tagOf({ uuid }: PeerInfo): string {
  return uuid.slice(0, 10);
}

/** The conversations with one peer, about any store, for as long as one link lasts. */
export class Session {
  readonly peer: PeerInfo;
  readonly #channel: RequestChannel;
  readonly #outgoing = new OutgoingTransfers();
  readonly #checks = new WeakMap<Replica, DigestCheck>();

  constructor(
    link: Link,
    private readonly host: SessionHost,
  ) {
    this.peer = link.peer;
    const answering = `answering ${link.peer.name}`;
    this.#channel = new RequestChannel(link, {
      // Counted on this side too: the asker stops waiting if the link ends, and the work goes on.
      answer: (request) => this.#answer(request).finally(host.begin(answering)),
      violated: (error) => host.violated(error),
    });
    link.closed.listen(() => void this.#outgoing.close());
  }

  get open(): boolean {
    return this.#channel.open;
  }

  send(request: Offer | Push): Promise<Done> {
    return this.#channel.call(request, 'done');
  }

  async ask(service: string, payload: Uint8Array): Promise<Uint8Array> {
    return (await this.#channel.call({ kind: 'ask', service, payload }, 'answer')).payload;
  }

  /** Lets the peer catch up with a store that does not start exchanges by itself. */
  sayReady({ bundleName, storeId }: Omit<Subject, 'terms'>): void {
    const end = this.host.begin(`greeting ${this.peer.name} (store ${storeId})`);
    const store = { bundleName, storeId, terms: null };
    this.#channel.call({ kind: 'ready', store }, 'done').then(end, end);
  }

  /** Fetches what `store` lacks. */
  pull(store: SyncStore, options: PullOptions): Promise<PullResult> {
    const check = this.#checks.get(store.replica) ?? new DigestCheck(store.replica);
    this.#checks.set(store.replica, check);
    return new IncomingPull(this.#channel, store, check, options).run();
  }

  close(reason: string): Promise<void> {
    this.#channel.close(reason);
    return this.#outgoing.close();
  }

  async #answer(request: Request): Promise<Reply> {
    switch (request.kind) {
      case 'ask':
        return {
          kind: 'answer',
          payload: await this.host.serve(this.peer, request.service, request.payload),
        };
      case 'offer':
        return (await this.host.admit(this.peer, request.store, 'in')).takeOffer(this, request);
      case 'push':
        return (await this.host.admit(this.peer, request.store, 'in')).takePush(this, request);
      case 'pull': {
        const { store } = await this.host.admit(this.peer, request.store, 'out');
        const reply = await this.#outgoing.start(store, request);
        // When both sides offer at once, the peer may fetch the records before it hears this one.
        const isCatchingUp = request.automatic && store.automatic;
        if (isCatchingUp && reply.page.records.length > 0) store.exchanged(this.peer);
        return reply;
      }
      case 'compare':
        return {
          kind: 'compared',
          digests: this.#outgoing.compare(request.transfer, request.writes),
        };
      case 'next':
        return this.#outgoing.next(request.transfer, request.index);
      case 'cancel':
        await this.#outgoing.cancel(request.transfer);
        return { kind: 'done', records: 0 };
      case 'ready':
        this.host.loaded(request.store)?.greetIfAutomatic(this);
        return { kind: 'done', records: 0 };
    }
  }
}
