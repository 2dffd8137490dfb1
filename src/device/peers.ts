import { createHash } from 'node:crypto';
import { Signal } from '../base/signal.js';
import { quote } from '../base/text.js';
import type { Link, PeerInfo } from '../network/link.js';
import type { Member } from '../network/member.js';
import type { Network } from '../network/network.js';
import { eitherLists, latestBinding, obstacleBetween, type Presence } from '../network/presence.js';
import type { Device, Stoppable } from './device.js';

/** The other devices, as one device sees them. The device is on the network while this runs. */
export class Peers implements Stoppable {
  /** Fires once for each new link, before its first frame, and never in the turn of booting. */
  readonly linked = new Signal<Link>();
  /** Fires after a link's own `closed`. */
  readonly unlinked = new Signal<Link>();
  /** Fires after each of the two above, when `links()` has changed. */
  readonly changed = new Signal();
  /** Fires when a call between abilities, here and on a peer, begins or ends. */
  readonly callsChanged = new Signal();
  readonly #calls = new Set<{ readonly link: Link }>();
  readonly #network: Network;
  readonly #member: Member;

  constructor(private readonly device: Device) {
    this.#network = device.host.network;
    this.#member = this.#network.enrol(device.identity);
    if (device.stopped) return;
    this.#member.listener = {
      linked: (link) => this.#tell(this.linked, link),
      unlinked: (link) => this.#tell(this.unlinked, link),
    };
    this.#network.update(this.#member, { running: true });
  }

  get online(): boolean {
    return this.#member.presence.online;
  }

  /** False from the moment the device begins to restart or stop. */
  get running(): boolean {
    return this.#member.presence.running && !this.device.stopped;
  }

  /** One link to each peer that is online and bound. */
  links(): Link[] {
    return this.#member.links();
  }

  /** The linked peers in the order of adding, where links come in the order of their making. */
  available(): PeerInfo[] {
    const linked = new Set(this.links().map(({ peer }) => peer.uuid));
    return this.known().filter(({ uuid }) => linked.has(uuid));
  }

  /** Counts a peer as a collaborator until the returned function is called, or the link is `lost`. */
  beginCall(networkId: string, lost: () => void): () => void {
    const link = this.links().find(({ peer }) => peer.networkId === networkId);
    if (!link) return () => undefined;
    const call = { link };
    const stopListening = link.closed.listen(lost);
    this.#calls.add(call);
    this.callsChanged.emit();
    return () => {
      stopListening();
      if (this.#calls.delete(call)) this.callsChanged.emit();
    };
  }

  /** The links to the peers in a call with this device, or joined to it by `emulator.collaborate`. */
  collaborators(): Link[] {
    return this.links().filter((link) => {
      if ([...this.#calls].some((call) => call.link === link)) return true;
      const presence = this.#network.directory.presenceOf(link.peer.uuid);
      return presence && eitherLists('collaborators', this.#member.presence, presence);
    });
  }

  collaboratesWith({ uuid }: PeerInfo): boolean {
    return this.collaborators().some(({ peer }) => peer.uuid === uuid);
  }

  /** Every other device of this emulator, and every one met elsewhere, within reach or not. */
  known(): PeerInfo[] {
    return this.#others().map(({ info }) => info);
  }

  /** The devices that a discovery would find. */
  nearby(): { readonly peer: PeerInfo; readonly bound: boolean }[] {
    return this.#others().flatMap((other) => {
      const obstacle = obstacleBetween(this.#member.presence, other);
      return !obstacle || obstacle === 'unbound' ? { peer: other.info, bound: !obstacle } : [];
    });
  }

  /** Binds or unbinds a known device, for both of the two. Resolves once both have seen it. */
  setBound({ uuid }: PeerInfo, bound: boolean): Promise<void> {
    const own = this.#member.presence;
    const other = this.#network.directory.presenceOf(uuid);
    const version = ((other && latestBinding(own, other))?.version ?? 0) + 1;
    const kept = own.bindings.filter((binding) => binding.uuid !== uuid);
    this.#network.update(this.#member, { bindings: [...kept, { uuid, bound, version }] });
    return this.#network.steady();
  }

  /** The id that the device manager shows for a device. It differs from app to app. */
  deviceIdOf({ uuid }: PeerInfo): string {
    const { bundleName } = this.device;
    return createHash('sha256').update(`${uuid} ${bundleName}`).digest('hex');
  }

  /** One or two sentences, for a hint, on why there is no link to the device with this networkId. */
  whyUnreachable(id: string): string {
    const { identity } = this.device;
    if (id === identity.networkId) {
      return "That is this device's own networkId. Pass the networkId of another device.";
    }
    const other = this.#others().find(({ info }) => info.networkId === id);
    if (other) return this.#describeObstacle(other);
    for (const info of [identity, ...this.known()]) {
      const mistakes = { deviceId: this.deviceIdOf(info), uuid: info.uuid, name: info.name };
      const [mistake] = Object.entries(mistakes).find(([, value]) => value === id) ?? [];
      if (mistake) {
        return `That is the ${mistake} of ${quote(info.name)}, where a networkId belongs. Pass DeviceBasicInfo.networkId.`;
      }
    }
    return `No device has the networkId ${quote(id)}. Take ids from getAvailableDeviceListSync().`;
  }

  stop(): void {
    this.#network.update(this.#member, { running: false });
    this.#member.listener = undefined;
  }

  #describeObstacle(other: Presence): string {
    const own = quote(this.device.name);
    const name = quote(other.info.name);
    switch (obstacleBetween(this.#member.presence, other)) {
      case 'offline':
        return `${this.online ? name : `This device, ${own},`} is offline. Call goOnline() on it.`;
      case 'stopped':
        return `${name} is not running: it is restarting, or its process has ended or is out of reach.`;
      case 'partitioned':
        return `A partition separates ${own} from ${name}. Call heal() on the emulator.`;
      case 'unbound':
        return `${name} is not bound to ${own}. Bind it with the device manager's bindTarget().`;
      case undefined:
        return this.#network.failure ?? `The link to ${name} is down and is being made again.`;
    }
  }

  #others(): Presence[] {
    return this.#network.directory.all().filter(({ info }) => info !== this.#member.info);
  }

  #tell(signal: Signal<Link>, link: Link): void {
    signal.emit(link);
    this.changed.emit();
  }
}
