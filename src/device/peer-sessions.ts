import { Signal } from '../base/signal.js';
import { quote } from '../base/text.js';
import type { Link, PeerInfo } from '../network/link.js';
import type { Subject } from '../replica/sync/messages.js';
import { type Responder, Session, type SessionHost } from '../replica/sync/peer-session.js';
import { SyncError } from '../replica/sync/sync-error.js';
import type { Direction } from '../replica/sync/sync-store.js';
import type { Device, Stoppable } from './device.js';
import { servePeer } from './peer-services.js';
import { Peers } from './peers.js';

/** One session with each linked peer. Every kind of data syncs through these, and abilities call. */
export class PeerSessions implements SessionHost, Stoppable {
  readonly opened = new Signal<Session>();
  readonly closed = new Signal<Session>();
  /** Finds the replicas that peers name. */
  stores: Pick<SessionHost, 'admit' | 'loaded'> | undefined;
  readonly #all = new Set<Session>();
  readonly #stopListening: () => void;

  constructor(private readonly device: Device) {
    this.#stopListening = device.service(Peers).linked.listen((link) => this.attach(link));
  }

  get all(): ReadonlySet<Session> {
    return this.#all;
  }

  sessionWith(networkId: string): Session | undefined {
    return [...this.#all].find(({ peer }) => peer.networkId === networkId);
  }

  /** Starts talking to the peer at the other end of `link`. */
  attach(link: Link): void {
    const session = new Session(link, this);
    this.#all.add(session);
    link.closed.listen(() => {
      this.#all.delete(session);
      this.closed.emit(session);
    });
    this.opened.emit(session);
  }

  async admit(peer: PeerInfo, subject: Subject, direction: Direction): Promise<Responder> {
    if (!this.stores) throw noSuchStore(this.device, subject.bundleName);
    return this.stores.admit(peer, subject, direction);
  }

  loaded(subject: Subject): Responder | undefined {
    return this.stores?.loaded(subject);
  }

  serve(peer: PeerInfo, service: string, payload: Uint8Array): Promise<Uint8Array> {
    return servePeer(this.device, peer, service, payload);
  }

  violated({ id, message }: SyncError): void {
    this.device.hints.report(id, message);
  }

  begin(label: string): () => void {
    return this.device.host.activity.begin(this.device.name, label);
  }

  async stop(): Promise<void> {
    this.#stopListening();
    await Promise.all([...this.#all].map((session) => session.close('this device is stopping')));
  }
}

export function noSuchStore(device: Device, bundleName: string): SyncError {
  return new SyncError(
    'refused',
    'sync-no-store',
    `The app ${quote(bundleName)} has no such store on ${quote(device.name)}, and sync never creates one. Call getKVStore there once.`,
  );
}
