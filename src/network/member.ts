import type { DeviceChannel } from './device-channel.js';
import type { Link, PeerInfo } from './link.js';
import type { Presence } from './presence.js';

/** What a device has sent to its peers: the frames of the sync protocol, and their size. */
export interface Traffic {
  readonly frames: number;
  readonly bytes: number;
}

/** How a running device hears of its links. */
export interface MemberListener {
  linked(link: Link): void;
  unlinked(link: Link): void;
}

/** A device of this emulator, as the network knows it. It outlasts the device's restarts. */
export class Member {
  /** By the peer's uuid; some may still be waiting for the peer to accept. */
  readonly channels = new Map<string, DeviceChannel>();
  readonly sent = { frames: 0, bytes: 0 };
  /** Changed through `Network.update`. */
  presence: Presence;
  listener: MemberListener | undefined;

  constructor(
    readonly info: PeerInfo,
    paired: boolean,
  ) {
    this.presence = {
      info,
      running: false,
      online: true,
      paired,
      bindings: [],
      apart: [],
      collaborators: [],
    };
  }

  linkTo(uuid: string): Link | undefined {
    const channel = this.channels.get(uuid);
    return channel?.established ? channel : undefined;
  }

  links(): Link[] {
    return [...this.channels.values()].filter((channel) => channel.established);
  }
}
