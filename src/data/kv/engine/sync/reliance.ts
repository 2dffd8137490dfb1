import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import type { Change } from '../../../../replica/types.js';
import type { Device } from '../../../../device/device.js';
import type { HostedStore } from '../hosted-store.js';
import { Peers } from '../../../../device/peers.js';

/** Notices when a store's records travel in a way that they would not between current devices. */
export class Reliance {
  /** Whether the store has writes for which a device's autoSync would not have run. */
  #hasUnprompted: boolean;
  #nextIsDirect = false;

  constructor(
    private readonly device: Device,
    store: HostedStore,
    private readonly title: string,
  ) {
    this.#hasUnprompted = Object.keys(store.replica.reach(device.identity.uuid)).length > 0;
  }

  /** The app has called put or delete outside a transaction. */
  writesDirectly(): void {
    this.#nextIsDirect = true;
  }

  committed(): void {
    if (this.device.hints.hasSaid('auto-sync')) return;
    this.#hasUnprompted = !(this.#nextIsDirect && this.#collaborator());
  }

  /** What is committed next comes from a transaction, unless `writesDirectly` is called first. */
  transactionEnded(): void {
    this.#nextIsDirect = false;
  }

  /** A write did not reach a peer, and a device would not try again by itself. */
  missed(): void {
    this.#hasUnprompted = true;
  }

  /** The app has sent its writes with sync(). */
  pushed(): void {
    this.#hasUnprompted = false;
  }

  /** autoSync moved records between this store and `peer`. */
  exchanged(peer: PeerInfo): void {
    const { hints } = this.device;
    if (hints.hasSaid('auto-sync')) return;
    const what = `${this.title} synced with ${quote(peer.name)} by autoSync`;
    if (this.#collaborator()?.uuid !== peer.uuid) hints.reliesOn('auto-sync', `${what}.`);
    else if (this.#hasUnprompted) {
      hints.reliesOn(
        'auto-sync',
        `${what}, after a commit or to catch up. Only a put or delete starts it on a device.`,
      );
    }
  }

  /** Automatic sync takes a record from whoever offers first, so a writer `isAtHand` is no relay. */
  received(peer: PeerInfo, changes: readonly Change[], isAtHand: (uuid: string) => boolean): void {
    const relayed = changes.find(
      ({ writer: { owner } }) => owner.uuid !== peer.uuid && !isAtHand(owner.uuid),
    );
    if (!relayed) return;
    const route = `a write of ${quote(relayed.writer.owner.name)} by way of ${quote(peer.name)}`;
    this.device.hints.reliesOn('relay', `${this.title} received ${route}.`);
  }

  #collaborator(): PeerInfo | undefined {
    return this.device.service(Peers).collaborators()[0]?.peer;
  }
}
