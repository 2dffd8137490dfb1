import type { Host } from '../device/host.js';
import { formatAddress } from '../network/host-port.js';
import type { Member } from '../network/member.js';
import { eitherLists, type Obstacle, obstacleBetween, type Presence } from '../network/presence.js';
import type { LinkConditions } from '../network/route.js';
import { type CutOptions, readAllowance, readConditions } from './fault-options.js';
import { type DeviceRef, findDevice, findGroups } from './find-device.js';

/** Two devices and what is between them, as `emulator.links` lists it. */
export interface LinkStatus {
  /** The names of the two; the first belongs to this emulator. */
  readonly devices: readonly [string, string];
  readonly state: 'linked' | 'connecting' | Obstacle;
  /** True also while `state` names another obstacle. */
  readonly partitioned: boolean;
  readonly conditions: LinkConditions;
}

/** The part of an emulator that shapes the network between its devices. */
export abstract class NetworkControls {
  /** @internal */
  abstract readonly host: Host;

  /** Where the option `listen` is being served, as `HOST:PORT`. */
  get address(): string | undefined {
    const { address } = this.host.network;
    return address && formatAddress(address);
  }

  /** Every pair of devices of which at least one belongs to this emulator. */
  get links(): LinkStatus[] {
    const { network } = this.host;
    const devices = network.directory.all();
    return [...network.directory.members.values()].flatMap((member, index) =>
      devices.slice(index + 1).map((peer): LinkStatus => {
        const { uuid, name } = peer.info;
        const obstacle = obstacleBetween(member.presence, peer);
        return {
          devices: [member.info.name, name],
          state: member.linkTo(uuid) ? 'linked' : (obstacle ?? 'connecting'),
          partitioned: eitherLists('apart', member.presence, peer),
          conditions: network.routeBetween(member.info.uuid, uuid).conditions,
        };
      }),
    );
  }

  /**
   * Keeps the devices of each group from those of the other groups, until `heal()`. Partitions add
   * up, and a device in no group still reaches all.
   */
  async partition(...groups: readonly (readonly DeviceRef[])[]): Promise<void> {
    const { network } = this.#openHost();
    const sides = findGroups(this.host, groups);
    for (const side of sides) {
      const across = sides.filter((other) => other !== side).flat();
      for (const uuid of side) {
        const member = network.directory.members.get(uuid);
        if (!member) continue;
        network.update(member, { apart: [...new Set([...member.presence.apart, ...across])] });
      }
    }
    await network.steady();
  }

  /** Ends this emulator's partitions. Offline devices and `setLink` conditions stay as they are. */
  async heal(): Promise<void> {
    const { network } = this.#openHost();
    for (const member of network.directory.members.values()) network.update(member, { apart: [] });
    await network.steady();
  }

  /** Sets the conditions between two devices, at once. What is left out goes back to 0. */
  setLink(a: DeviceRef, b: DeviceRef, conditions: Partial<LinkConditions> = {}): void {
    const [member, peer] = this.#findPair('setLink', a, b);
    const { network } = this.host;
    network.routeBetween(member.info.uuid, peer.info.uuid).conditions = readConditions(conditions);
    network.changed.emit();
  }

  /**
   * Breaks the link of two devices once: now, or in the middle of what they send next. They make a
   * new one by themselves, which `settled()` waits for.
   */
  cutLink(a: DeviceRef, b: DeviceRef, when: CutOptions = {}): void {
    const [member, peer] = this.#findPair('cutLink', a, b);
    const { network } = this.host;
    const allowance = readAllowance(when);
    network.routeBetween(member.info.uuid, peer.info.uuid).allowance = allowance;
    if (!allowance) network.cut(member, peer.info.uuid);
  }

  /** Puts two devices in a cross-device call, which `autoSync` needs under `behaviour: 'device'`. */
  collaborate(a: DeviceRef, b: DeviceRef): void {
    const [member, peer] = this.#findPair('collaborate', a, b);
    const collaborators = [...new Set([...member.presence.collaborators, peer.info.uuid])];
    this.host.network.update(member, { collaborators });
  }

  /** Ends what `collaborate` began. */
  endCollaboration(a: DeviceRef, b: DeviceRef): void {
    const { network } = this.host;
    const pair = this.#findPair('endCollaboration', a, b).map(({ info }) => info.uuid);
    for (const member of pair.flatMap((uuid) => network.directory.members.get(uuid) ?? [])) {
      const collaborators = member.presence.collaborators.filter((uuid) => !pair.includes(uuid));
      network.update(member, { collaborators });
    }
  }

  #findPair(method: string, a: DeviceRef, b: DeviceRef): [Member, Presence] {
    const { members } = this.#openHost().network.directory;
    const first = findDevice(this.host, method, a);
    const second = findDevice(this.host, method, b);
    if (first === second) throw new TypeError(`${method} needs two different devices.`);
    const member = members.get(first.info.uuid) ?? members.get(second.info.uuid);
    if (!member) throw new TypeError(`${method} needs at least one device of this emulator.`);
    return [member, member.presence === first ? second : first];
  }

  #openHost(): Host {
    if (this.host.network.closed) throw new Error('The emulator is closed, and its network too.');
    return this.host;
  }
}
