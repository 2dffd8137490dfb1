import { errorMessage } from '../../../base/errors.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { Device, Stoppable } from '../../../device/device.js';
import { PeerSessions } from '../../../device/peer-sessions.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../device/permissions.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import { DISTRIBUTED_FILES } from '../places.js';
import { Courier } from './messages.js';

/** Peers come and go, and may be without the app or its permission. */
const PASSING_FAILURES = ['sync-permission', 'file-no-app'];

/** The peers with which this device shares its distributed files. */
export class Connections implements Stoppable {
  /** Fires when sharing over an open link begins or ends. */
  readonly changed = new Signal<Session>();
  /** The links that this app has connected, each with what to call if it is lost. */
  readonly #askedHere = new Map<Session, () => void>();
  readonly #askedThere = new Set<Session>();
  readonly #sharing = new Set<Session>();
  readonly #sessions: PeerSessions;
  readonly #permissions: Permissions;
  readonly #courier: Courier;
  readonly #stopListening: (() => void)[];

  constructor(private readonly device: Device) {
    this.#sessions = device.service(PeerSessions);
    this.#permissions = device.service(Permissions);
    this.#courier = device.service(Courier);
    this.#stopListening = [
      this.#sessions.opened.listen((session) => this.#review(session)),
      this.#sessions.closed.listen((session) => this.#lost(session)),
      this.#permissions.changed.listen(() => this.#permissionChanged()),
    ];
  }

  get all(): ReadonlySet<Session> {
    return this.#sharing;
  }

  /** Whether the app on either side has called `connectDfs`. */
  isAskedFor(session: Session): boolean {
    return this.#askedHere.has(session) || this.#askedThere.has(session);
  }

  /** Resolves once the peer has listed its files. */
  async connect(session: Session, lost: () => void): Promise<void> {
    const answer = this.#courier.send(session, () => ({ kind: 'connect', on: true }));
    this.#askedHere.set(session, () => undefined);
    this.#review(session);
    await answer.catch((error: unknown) => {
      this.disconnect(session);
      throw error;
    });
    if (this.#askedHere.has(session)) this.#askedHere.set(session, lost);
  }

  disconnect(session: Session): void {
    if (!this.#askedHere.delete(session)) return;
    this.#review(session);
    this.tell(session, () => ({ kind: 'connect', on: false }));
  }

  askedBy(session: Session, on: boolean): void {
    if (on) this.#askedThere.add(session);
    else this.#askedThere.delete(session);
    this.#review(session);
  }

  /** Sends a request whose answer does not matter. */
  tell(...[session, compose]: Parameters<Courier['send']>): void {
    if (!session.open) return;
    this.#courier.send(session, compose).catch((error: unknown) => this.failed(session, error));
  }

  /** Explains a failure, unless the next link mends it. */
  failed({ peer, open }: Session, error: unknown): void {
    if (!open) return;
    if (error instanceof SyncError) {
      if (error.failure === 'link' || PASSING_FAILURES.includes(error.id)) return;
    }
    const hint = `A distributed file did not pass between this device and ${quote(peer.name)}: ${errorMessage(error)}`;
    this.device.hints.report('file-not-shared', hint);
  }

  appEnded(): void {
    for (const session of this.#askedHere.keys()) this.disconnect(session);
  }

  stop(): void {
    for (const stop of this.#stopListening) stop();
    this.#sharing.clear();
  }

  /** True if sharing has just begun. */
  #review(session: Session): boolean {
    const shares =
      session.open &&
      this.#permissions.has(DISTRIBUTED_DATASYNC) &&
      (this.device.documented || this.isAskedFor(session));
    if (shares === this.#sharing.has(session)) return false;
    if (shares) this.#sharing.add(session);
    else this.#sharing.delete(session);
    this.changed.emit(session);
    return shares;
  }

  #permissionChanged(): void {
    for (const session of this.#sessions.all) {
      // What the peer said in the meantime was refused.
      if (this.#review(session))
        this.tell(session, () => ({ kind: 'look', path: DISTRIBUTED_FILES }));
    }
  }

  #lost(session: Session): void {
    this.#askedHere.get(session)?.();
    for (const links of [this.#askedHere, this.#askedThere, this.#sharing]) links.delete(session);
  }
}
