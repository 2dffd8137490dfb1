import { printable } from '../base/text.js';
import type { DeviceChannel } from './device-channel.js';
import type { Control } from './messages.js';
import type { Presence } from './presence.js';
import { malformed } from './refusal.js';

export interface OtherEnd {
  /** The emulator at the other end. */
  readonly station: string;
  /** The other end, for messages. */
  readonly who: string;
  readonly dialled: boolean;
}

export interface ConnectionEvents {
  rosterChanged(): void;
  /** The device `from` at the other end asks for a link with the device `to` at this one. */
  linkRequested(connection: Connection, channel: number, from: string, to: string): void;
}

const MAX_REASON_LENGTH = 300;

/** Joins two emulators, or one to itself. It carries a channel for each pair of devices. */
export abstract class Connection {
  readonly who: string;
  readonly station: string;
  readonly channels = new Map<number, DeviceChannel>();
  /** The devices at the other end. */
  roster: readonly Presence[] = [];
  #lastChannel: number;

  constructor(
    other: OtherEnd,
    /** Whether both ends are in this emulator. */
    readonly internal: boolean,
    private readonly events: ConnectionEvents,
  ) {
    ({ who: this.who, station: this.station } = other);
    // One end takes the odd numbers and the other the even ones.
    this.#lastChannel = other.dialled ? 1 : 0;
  }

  abstract tell(control: Control): void;

  abstract sendFrame(channel: number, frame: Uint8Array): void;

  nextChannel(): number {
    return (this.#lastChannel += 2);
  }

  protected obey(control: Control): void {
    if (control.type === 'devices') {
      this.roster = control.devices;
      this.events.rosterChanged();
    } else if (control.type === 'accept') {
      this.channels.get(control.channel)?.establish();
    } else if (control.type === 'close') {
      const reason = printable(control.reason.slice(0, MAX_REASON_LENGTH));
      this.channels.get(control.channel)?.end(reason);
    } else if (control.type === 'open') {
      const { channel, from, to } = control;
      const isTheirsToOpen = channel % 2 !== this.#lastChannel % 2 && !this.channels.has(channel);
      if (!isTheirsToOpen) throw malformed('message');
      this.events.linkRequested(this, channel, from, to);
    }
  }
}
