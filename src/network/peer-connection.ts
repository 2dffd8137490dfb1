import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { toError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { clearTimeout, type Timer } from '../base/time.js';
import type { DeviceChannel } from './device-channel.js';
import { CHANNEL_BYTES } from './libraries.js';
import { Control, readMessage } from './messages.js';
import type { Presence } from './presence.js';
import { classify, malformed, Refusal } from './refusal.js';
import { idleTimer, patience } from './timing.js';

/** A WebSocket on which both sides have proved the secret. */
export interface Established {
  readonly ws: WebSocket;
  readonly socket: Socket;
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
  closed(connection: Connection, error: Error | undefined): void;
}

const PINGS_BEFORE_GIVING_UP = 3;
const GOODBYE_MS = 500;
const MAX_REASON_LENGTH = 300;

/**
 * One WebSocket between two emulators, or from one to itself. It carries a channel for each pair
 * of devices: text messages open and close channels, and binary ones are their frames.
 */
export class Connection {
  readonly who: string;
  readonly station: string;
  readonly channels = new Map<number, DeviceChannel>();
  /** The devices at the other end. */
  roster: readonly Presence[] = [];
  readonly #ws: WebSocket;
  readonly #echoes: (() => void)[] = [];
  #lastChannel: number;
  #heartbeat: Timer | undefined;
  #open = true;

  constructor(
    private readonly established: Established,
    /** Whether both ends are in this emulator. */
    readonly internal: boolean,
    private readonly events: ConnectionEvents,
  ) {
    ({ ws: this.#ws, who: this.who, station: this.station } = established);
    // One end takes the odd numbers and the other the even ones.
    this.#lastChannel = established.dialled ? 1 : 0;
    this.#ws.on('message', (data: Buffer, isBinary) => this.#receive(data, isBinary));
    this.#ws.on('error', (error) => this.drop(classify(error)));
    this.#ws.on('close', () => this.drop());
  }

  nextChannel(): number {
    return (this.#lastChannel += 2);
  }

  tell(control: Control): void {
    if (this.#open) this.#ws.send(JSON.stringify(control));
  }

  sendFrame(channel: number, frame: Uint8Array): void {
    const message = Buffer.allocUnsafe(CHANNEL_BYTES + frame.length);
    message.writeUInt32BE(channel);
    message.set(frame, CHANNEL_BYTES);
    this.#ws.send(message);
  }

  /** Resolves once the other end has acted on all that was sent so far, or has had `ms` to. */
  roundTrip(ms: number): Promise<void> {
    if (!this.#open) return Promise.resolve();
    return new Promise((resolve) => {
      const stopWaiting = patience(ms, resolve);
      this.#echoes.push(() => {
        stopWaiting();
        resolve();
      });
      this.tell({ type: 'echo' });
    });
  }

  /** Pings the other end, and drops the connection when nothing has come for `silenceMs`. */
  watch(silenceMs: number): void {
    const { socket } = this.established;
    let heard = -1;
    let unanswered = 0;
    this.#heartbeat = idleTimer(silenceMs / PINGS_BEFORE_GIVING_UP, () => {
      // Any byte counts: on a slow network the answer may be stuck behind a large frame.
      unanswered = socket.bytesRead === heard ? unanswered + 1 : 0;
      heard = socket.bytesRead;
      if (unanswered >= PINGS_BEFORE_GIVING_UP) {
        return this.drop(new Refusal('silent', `it has not answered for ${silenceMs} ms`));
      }
      this.#ws.ping();
      this.#heartbeat?.refresh();
    });
  }

  /** Lets what was sent reach another process, then ends the connection. */
  async close(): Promise<void> {
    if (!this.internal) await this.roundTrip(GOODBYE_MS);
    this.drop();
  }

  drop(error?: Error): void {
    if (!this.#open) return;
    this.#open = false;
    clearTimeout(this.#heartbeat);
    this.#ws.terminate();
    this.events.closed(this, error);
    for (const channel of [...this.channels.values()]) channel.close('the connection was lost');
    for (const echoed of this.#echoes.splice(0)) echoed();
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (!this.#open) return;
    try {
      if (!isBinary) return this.#obey(readMessage(Control, data));
      if (data.length < CHANNEL_BYTES) throw malformed('frame');
      // A frame for no channel was on its way when this end closed that channel.
      this.channels.get(data.readUInt32BE())?.receive(data.subarray(CHANNEL_BYTES));
    } catch (error) {
      this.drop(toError(error));
    }
  }

  #obey(control: Control): void {
    switch (control.type) {
      case 'echo':
        return this.tell({ type: 'echoed' });
      case 'echoed':
        return this.#echoes.shift()?.();
      case 'devices':
        this.roster = control.devices;
        return this.events.rosterChanged();
      case 'accept':
        return this.channels.get(control.channel)?.establish();
      case 'close':
        return this.channels
          .get(control.channel)
          ?.end(printable(control.reason.slice(0, MAX_REASON_LENGTH)));
    }
    const { channel, from, to } = control;
    const isTheirsToOpen = channel % 2 !== this.#lastChannel % 2 && !this.channels.has(channel);
    if (!isTheirsToOpen) throw malformed('message');
    this.events.linkRequested(this, channel, from, to);
  }
}
