import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { ON_A_DEVICE } from '../../../device/behaviour.js';
import type { Device } from '../../../device/device.js';
import { PeerSessions } from '../../../device/peer-sessions.js';
import { Peers } from '../../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../device/permissions.js';
import type { PeerInfo } from '../../../network/link.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import type { SyncError } from '../../../replica/sync/sync-error.js';
import { askAboutObject, type Update } from './object-requests.js';
import { Partner, type SharedObject } from './partner.js';

/**
 * Whom an object syncs with. A linked peer that it may sync with is a partner until that peer says
 * otherwise, so no write waits for a handshake.
 */
export class Membership {
  readonly status = new Signal<[peer: PeerInfo, state: 'online' | 'offline']>();
  readonly failed = new Signal<[peer: PeerInfo, error: SyncError]>();
  readonly #partners = new Map<Session, Partner>();
  /** For each link, whether the two could sync when that was last looked at. */
  readonly #allowed = new WeakMap<Session, boolean>();
  /** A session joined during a continuation needs no permission. */
  readonly #isExempt: boolean;
  readonly #stopListening: (() => void)[];
  #hasLeft = false;

  /** Call `review` to begin. */
  constructor(
    private readonly device: Device,
    private readonly object: SharedObject,
  ) {
    const [peers, permissions] = [device.service(Peers), device.service(Permissions)];
    this.#isExempt = !permissions.has(DISTRIBUTED_DATASYNC);
    const causes = [
      peers.changed,
      peers.callsChanged,
      permissions.changed,
      device.host.network.changed,
    ];
    this.#stopListening = [
      object.fields.wrote.listen((writes) => this.spread(writes.map(({ name }) => name))),
      device.host.syncResumed.listen(() => {
        for (const link of device.service(PeerSessions).all) {
          if (this.#allowed.get(link)) this.#partnerOn(link).sendAll('join');
        }
      }),
      ...causes.map((cause: Pick<Signal<unknown>, 'listen'>) => cause.listen(() => this.review())),
    ];
  }

  get peers(): PeerInfo[] {
    return [...this.#partners].flatMap(([{ peer }, { isAnnounced }]) => (isAnnounced ? peer : []));
  }

  /** Follows the links, the calls and the permission. */
  review(): void {
    if (this.#hasLeft) return;
    for (const link of this.#partners.keys()) if (!link.open) this.part(link, false);
    for (const link of this.device.service(PeerSessions).all) {
      const may = this.#allows(link.peer);
      if (this.#allowed.get(link) === may || !link.open) continue;
      this.#allowed.set(link, may);
      if (may) this.#partnerOn(link).sendAll('join');
      else void this.#explainSilence(link);
      if (!may) this.part(link, true);
    }
  }

  /** Sends fields to every partner but the one that they came from. */
  spread(names: readonly string[], source?: Session): void {
    for (const [link, partner] of this.#partners) if (link !== source) partner.sendSoon(names);
  }

  /**
   * Decides on a peer's update. Undefined if the two may not sync; otherwise, what to call once its
   * values are in.
   */
  admit(link: Session, kind: Update['kind']): (() => void) | undefined {
    this.review();
    if (!this.#allowed.get(link)) return undefined;
    if (kind === 'change') return () => undefined;
    const partner = this.#partnerOn(link);
    if (kind === 'join') partner.sendAll('welcome');
    return () => {
      if (partner.isAnnounced || this.#partners.get(link) !== partner) return;
      partner.isAnnounced = true;
      this.status.emit([link.peer, 'online']);
    };
  }

  /** `isOurDoing` unless the peer has left, or the link is gone. */
  part(link: Session, isOurDoing: boolean): void {
    const partner = this.#partners.get(link);
    this.#partners.delete(link);
    partner?.end(isOurDoing);
    if (partner?.isAnnounced && !this.#hasLeft) this.status.emit([link.peer, 'offline']);
  }

  leave(): void {
    this.#hasLeft = true;
    for (const stop of this.#stopListening) stop();
    for (const link of this.#partners.keys()) this.part(link, true);
  }

  #partnerOn(link: Session): Partner {
    const partner =
      this.#partners.get(link) ??
      new Partner(this.device, link, this.object, (error) => {
        if (error.id === 'object-no-app') this.part(link, false);
        // Devices come and go, which the `status` event tells the app.
        else if (error.failure !== 'link') this.failed.emit([link.peer, error]);
      });
    this.#partners.set(link, partner);
    return partner;
  }

  #allows(peer: PeerInfo): boolean {
    const { device } = this;
    if (!this.#isExempt && !device.service(Permissions).has(DISTRIBUTED_DATASYNC)) return false;
    return device.documented || device.service(Peers).collaboratesWith(peer);
  }

  async #explainSilence({ peer }: Session): Promise<void> {
    const { device } = this;
    const [sessionId, permissions] = [this.object.id, device.service(Permissions)];
    const asking = askAboutObject(device, peer.networkId, { kind: 'probe', sessionId });
    if ((await asking.catch(() => false)) !== true || this.#hasLeft) return;
    if (this.#allows(peer) || permissions.isContinuing) return;
    const why = permissions.has(DISTRIBUTED_DATASYNC)
      ? ON_A_DEVICE['object-peers']
      : permissions.whyMissing(DISTRIBUTED_DATASYNC);
    device.hints.report(
      'object-not-syncing',
      `${quote(peer.name)} is in the session ${quote(sessionId, 128)} too, but the two do not sync. ${why}`,
    );
  }
}
