import type { Activity } from '../base/activity.js';
import { Signal } from '../base/signal.js';
import type { Scheduler } from '../base/time.js';
import type { Address } from './host-port.js';
import { DeviceChannel, CUT } from './device-channel.js';
import type { Connection } from './connection.js';
import { Directory } from './directory.js';
import type { PeerInfo } from './link.js';
import { Member } from './member.js';
import { MemoryStation } from './memory-station.js';
import { Pair } from './pair.js';
import { type Obstacle, obstacleBetween, type Presence } from './presence.js';
import type { Route } from './route.js';
import { Station, type StationEvents, type StationOptions } from './station.js';
import { holdingProcess } from './timing.js';
import type { Transport } from './transport.js';

export interface NetworkOptions extends StationOptions {
  readonly seed: number;
  readonly activity: Activity;
  readonly scheduler: Scheduler;
  /** Links need no socket, and reach no other emulator. */
  readonly inMemory?: boolean;
}

const REASONS: Record<Obstacle, string> = {
  stopped: 'one of the devices stopped',
  offline: 'one of the devices went offline',
  partitioned: 'the network was partitioned',
  unbound: 'the devices were unbound',
};

/** Gives each pair of devices exactly one link for as long as nothing stands between the two. */
export class Network {
  /** A device, a link or the conditions of a link changed. */
  readonly changed = new Signal();
  readonly directory: Directory;
  readonly #station: Transport;
  readonly #pairs = new Map<string, Pair>();
  /** Pairs of this emulator's own devices that are owed a link. */
  readonly #owed = new Map<Pair, { readonly linked: Promise<void>; end(): void }>();

  constructor(private readonly options: NetworkOptions) {
    this.directory = new Directory(options.report);
    const events: StationEvents = {
      connected: (connection) => {
        if (connection.internal) this.#reviewAll();
        else this.#announce([connection]);
      },
      disconnected: () => this.#reviewAll(),
      rosterChanged: () => this.#reviewAll(),
      linkRequested: (...request) => this.#answer(...request),
    };
    this.#station = options.inMemory
      ? new MemoryStation(events, options.scheduler)
      : new Station(options, events);
  }

  /** Where `listen` is being served. */
  get address(): Address | undefined {
    return this.#station.address;
  }

  /** Why this emulator's own devices have no links, if loopback is not to be had. */
  get failure(): string | undefined {
    return this.#station.failure;
  }

  get closed(): boolean {
    return this.#station.closed;
  }

  async listen(): Promise<void> {
    await this.#station.listen?.();
  }

  /** The member for a device; a new one is not running yet. */
  enrol(info: PeerInfo, paired = true): Member {
    let member = this.directory.members.get(info.uuid);
    if (!member) this.directory.add((member = new Member(info, paired)));
    return member;
  }

  /** Links that the change forbids are closed at once. `steady` waits for those it allows. */
  update(member: Member, change: Partial<Omit<Presence, 'info'>>): void {
    member.presence = { ...member.presence, ...change };
    this.#announce(this.#station.external);
    for (const { info } of this.directory.all()) this.#review(member, info.uuid);
    this.changed.emit();
  }

  routeBetween(a: string, b: string): Route {
    return this.#pair(a, b).route;
  }

  /** Breaks the link of two devices, which then make a new one. */
  cut(member: Member, uuid: string): void {
    this.#closeLink(member, uuid, CUT);
  }

  /** Resolves once other processes have been looked for, and all have seen every change so far. */
  steady(): Promise<void> {
    return holdingProcess(this.#steady());
  }

  close(): Promise<void> {
    return holdingProcess(this.#station.close());
  }

  async #steady(): Promise<void> {
    await this.#station.join?.();
    await this.#station.flush?.();
    while (this.#owed.size > 0) {
      await Promise.all([...this.#owed.values()].map(({ linked }) => linked));
    }
  }

  #announce(connections: Iterable<Connection>): void {
    for (const connection of connections) {
      const devices = [...this.directory.members.values()].map(({ presence }) => presence);
      connection.tell({ type: 'devices', devices });
    }
  }

  #reviewAll(): void {
    this.directory.refresh(this.#station.external);
    const devices = this.directory.all();
    for (const member of this.directory.members.values()) {
      for (const { info } of devices) this.#review(member, info.uuid);
    }
    this.changed.emit();
  }

  /** Brings the link of two devices one step closer to what it should be. */
  #review(member: Member, uuid: string): void {
    const peer = this.directory.presenceOf(uuid);
    if (!peer || uuid === member.info.uuid) return;
    const sibling = this.directory.members.get(uuid);
    // The device with the lower uuid opens the link, so two never open one each.
    const opens = member.info.uuid < uuid;
    if (sibling && !opens) return this.#review(sibling, member.info.uuid);

    const pair = this.#pair(member.info.uuid, uuid);
    const obstacle = obstacleBetween(member.presence, peer);
    if (obstacle) {
      pair.reset();
      this.#closeLink(member, uuid, REASONS[obstacle]);
    } else if (opens && !member.channels.has(uuid)) {
      this.#open(member, peer.info, pair);
    }
    if (sibling) this.#account(pair, member, sibling);
  }

  #open(member: Member, peer: PeerInfo, pair: Pair): void {
    const isOwn = this.directory.members.has(peer.uuid);
    if (isOwn) void this.#station.connectInternally?.();
    const connection = isOwn ? this.#station.internal : this.directory.connectionTo(peer.uuid);
    if (!connection || !pair.mayOpen(() => this.#review(member, peer.uuid))) return;
    const channel = connection.nextChannel();
    this.#createChannel(connection, channel, member, peer);
    connection.tell({ type: 'open', channel, from: member.info.uuid, to: peer.uuid });
  }

  #answer(connection: Connection, channel: number, from: string, to: string): void {
    const { directory } = this;
    const member = directory.members.get(to);
    const peer = directory.presenceOf(from);
    const speaksForPeer = connection.internal
      ? directory.members.has(from)
      : directory.connectionTo(from)?.station === connection.station;
    if (
      !member ||
      !peer ||
      !speaksForPeer ||
      from >= to ||
      obstacleBetween(member.presence, peer)
    ) {
      return connection.tell({ type: 'close', channel, reason: 'the device cannot be reached' });
    }
    member.channels.get(from)?.close('the peer made a new link');
    const accepted = this.#createChannel(connection, channel, member, peer.info);
    connection.tell({ type: 'accept', channel });
    accepted.establish();
  }

  #createChannel(
    connection: Connection,
    id: number,
    member: Member,
    peer: PeerInfo,
  ): DeviceChannel {
    const route = this.routeBetween(member.info.uuid, peer.uuid);
    const changed = (): void => {
      this.#review(member, peer.uuid);
      this.changed.emit();
    };
    const scheduler = this.options.scheduler.lane();
    return new DeviceChannel({ connection, id, member, peer, route, scheduler, changed });
  }

  #closeLink(member: Member, uuid: string, reason: string): void {
    member.channels.get(uuid)?.close(reason);
    this.directory.members.get(uuid)?.channels.get(member.info.uuid)?.close(reason);
  }

  /** Counts a missing link as pending work, back-off included, so that `settled()` waits for it. */
  #account(pair: Pair, a: Member, b: Member): void {
    const isLinked = a.linkTo(b.info.uuid) && b.linkTo(a.info.uuid);
    if (isLinked || obstacleBetween(a.presence, b.presence) || this.failure) {
      this.#owed.get(pair)?.end();
      this.#owed.delete(pair);
    } else if (!this.#owed.has(pair)) {
      let end = (): void => undefined;
      const linked = holdingProcess(new Promise<void>((resolve) => (end = resolve)));
      void this.options.activity.track(a.info.name, `linking with ${b.info.name}`, linked);
      this.#owed.set(pair, { linked, end });
    }
  }

  #pair(a: string, b: string): Pair {
    const key = a < b ? a + b : b + a;
    let pair = this.#pairs.get(key);
    if (!pair)
      this.#pairs.set(key, (pair = new Pair(this.options.seed, this.options.scheduler.lane())));
    return pair;
  }
}
