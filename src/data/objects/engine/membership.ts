import * as v from 'valibot';
import type { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { PeerInfo } from '../../../network/link.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { Subject } from '../../../replica/sync/messages.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { toSyncError } from '../../../replica/sync/sync-error.js';
import type { Syncer } from '../../../replica/sync/syncer.js';
import { ON_A_DEVICE } from '../../../device/behaviour.js';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../device/permissions.js';
import { noSuchStore, PeerSessions } from '../../../device/peer-sessions.js';
import type { Fields } from './field-text.js';
import { askAboutObject, JoinAnswer, type ObjectRequest } from './object-requests.js';
import { ObjectSync } from './object-sync.js';

export interface MembershipHooks {
  /** The values that this device joined with, and still holds. */
  initial(): Fields;
  overwrote(peer: PeerInfo, names: readonly string[]): void;
  status(peer: PeerInfo, state: 'online' | 'offline'): void;
}

/** Which peers are in a session with this device. It follows links, calls and the permission. */
export class Membership {
  readonly #members = new Set<Session>();
  /** The members that the app has been told are online. */
  readonly #announced = new Set<Session>();
  /** For each peer, whether it was allowed when it was last asked. */
  readonly #asked = new WeakMap<Session, boolean>();
  readonly #sync: ObjectSync;
  readonly #joinedAt: number;
  /** A session joined during a continuation needs no permission. */
  readonly #isExempt: boolean;
  readonly #stopListening: (() => void)[];

  constructor(
    private readonly device: Device,
    private readonly sessionId: string,
    replica: Replica,
    private readonly hooks: MembershipHooks,
  ) {
    const [sessions, peers, permissions] = [
      device.service(PeerSessions),
      device.service(Peers),
      device.service(Permissions),
    ];
    this.#sync = new ObjectSync(device, sessionId, replica, this.#members);
    this.#joinedAt = replica.stamp();
    this.#isExempt = !permissions.has(DISTRIBUTED_DATASYNC);
    const causes = [
      peers.changed,
      peers.callsChanged,
      permissions.changed,
      device.host.network.changed,
    ];
    this.#stopListening = [
      sessions.host(this.#sync.storeId, (peer, subject) => this.#admit(peer, subject)),
      device.host.syncResumed.listen(() => {
        for (const member of this.#members) this.#sync.syncer.greet(member);
      }),
      ...causes.map((cause: Pick<Signal<unknown>, 'listen'>) => cause.listen(() => this.#review())),
    ];
    this.#review();
  }

  get peers(): PeerInfo[] {
    return [...this.#members].map(({ peer }) => peer);
  }

  /** A peer says that it is in the session. False if the two may not sync. */
  welcome(peer: PeerInfo): boolean {
    const session = this.device.service(PeerSessions).sessionWith(peer.networkId);
    if (!session || !this.#allows(peer)) return false;
    if (!this.#members.has(session)) void this.#meet(session);
    return true;
  }

  /** A peer says that it has left. */
  farewell({ uuid }: PeerInfo): void {
    for (const member of this.#members) if (member.peer.uuid === uuid) this.#drop(member);
  }

  leave(): void {
    for (const stop of this.#stopListening) stop();
    this.#sync.stop();
    for (const member of this.#members)
      void this.#tell(member, { kind: 'leave', sessionId: this.sessionId });
    this.#members.clear();
  }

  #allows({ uuid }: PeerInfo): boolean {
    const { device } = this;
    if (!this.#isExempt && !device.service(Permissions).has(DISTRIBUTED_DATASYNC)) return false;
    return (
      device.documented ||
      device
        .service(Peers)
        .collaborators()
        .some(({ peer }) => peer.uuid === uuid)
    );
  }

  #review(): void {
    for (const member of this.#members) {
      if (member.open && this.#allows(member.peer)) continue;
      this.#drop(member);
      this.#asked.set(member, false);
      void this.#tell(member, { kind: 'leave', sessionId: this.sessionId });
    }
    for (const session of this.device.service(PeerSessions).all) {
      const may = this.#allows(session.peer);
      if (this.#asked.get(session) === may) continue;
      this.#asked.set(session, may);
      void this.#introduce(session, may);
    }
  }

  async #introduce(session: Session, may: boolean): Promise<void> {
    const { device, sessionId, hooks } = this;
    const { peer } = session;
    const initial = may ? [...hooks.initial()] : [];
    const answer = await this.#tell(session, {
      kind: 'join',
      sessionId,
      may,
      initial,
      stamp: this.#joinedAt,
    });
    if (!v.is(JoinAnswer, answer) || this.#sync.stopped) return;
    if (answer.accepted && this.welcome(peer)) hooks.overwrote(peer, answer.overwritten);
    const permissions = device.service(Permissions);
    if (this.#allows(peer) || permissions.isContinuing) return;
    const why = permissions.has(DISTRIBUTED_DATASYNC)
      ? ON_A_DEVICE['object-peers']
      : permissions.whyMissing(DISTRIBUTED_DATASYNC);
    device.hints.report(
      'object-not-syncing',
      `${quote(peer.name)} is in the session ${quote(sessionId, 128)} too, but the two do not sync. ${why}`,
    );
  }

  async #meet(session: Session): Promise<void> {
    const sync = this.#sync;
    const end = sync.begin(`meeting ${session.peer.name}`);
    this.#members.add(session);
    try {
      await sync.syncer.catchUp(session, undefined);
    } catch (error) {
      sync.failed(session.peer, toSyncError(error));
    }
    if (this.#members.has(session) && !this.#announced.has(session)) {
      this.#announced.add(session);
      this.hooks.status(session.peer, 'online');
    }
    end();
  }

  #drop(member: Session): void {
    this.#members.delete(member);
    this.#sync.syncer.lostLink();
    if (this.#announced.delete(member)) this.hooks.status(member.peer, 'offline');
  }

  #admit(peer: PeerInfo, { bundleName }: Subject): Syncer {
    if (bundleName !== this.#sync.subject().bundleName || !this.welcome(peer)) {
      throw noSuchStore(this.device, bundleName);
    }
    return this.#sync.syncer;
  }

  /** A failure means that the link is gone, which ends the peer's membership on both sides. */
  async #tell({ peer, open }: Session, request: ObjectRequest): Promise<unknown> {
    return open && askAboutObject(this.device, peer.networkId, request).catch(() => undefined);
  }
}
