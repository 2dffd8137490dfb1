import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { toError } from '../base/errors.js';
import { clearTimeout, type Timer } from '../base/time.js';
import { Connection, type ConnectionEvents, type OtherEnd } from './connection.js';
import { CHANNEL_BYTES } from './libraries.js';
import { type Control, readControl } from './messages.js';
import { classify, malformed, Refusal } from './refusal.js';
import { idleTimer, patience } from './timing.js';

/** A WebSocket on which both sides have proved the secret. */
export interface Established extends OtherEnd {
  readonly ws: WebSocket;
  readonly socket: Socket;
}

const PINGS_BEFORE_GIVING_UP = 3;
const GOODBYE_MS = 500;

/** One WebSocket: text messages open and close channels, and binary ones are their frames. */
export class SocketConnection extends Connection {
  readonly #ws: WebSocket;
  readonly #echoes: (() => void)[] = [];
  #heartbeat: Timer | undefined;
  #open = true;

  constructor(
    private readonly established: Established,
    internal: boolean,
    events: ConnectionEvents,
    private readonly closed: (error: Error | undefined) => void,
  ) {
    super(established, internal, events);
    this.#ws = established.ws;
    this.#ws.on('message', (data: Buffer, isBinary) => this.#receive(data, isBinary));
    this.#ws.on('error', (error) => this.drop(classify(error)));
    this.#ws.on('close', () => this.drop());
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
    this.closed(error);
    for (const channel of [...this.channels.values()]) channel.close('the connection was lost');
    for (const echoed of this.#echoes.splice(0)) echoed();
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (!this.#open) return;
    try {
      if (!isBinary) return this.obey(readControl(data));
      if (data.length < CHANNEL_BYTES) throw malformed('frame');
      // A frame for no channel was on its way when this end closed that channel.
      this.channels.get(data.readUInt32BE())?.receive(data.subarray(CHANNEL_BYTES));
    } catch (error) {
      this.drop(toError(error));
    }
  }

  protected override obey(control: Control): void {
    if (control.type === 'echo') this.tell({ type: 'echoed' });
    else if (control.type === 'echoed') this.#echoes.shift()?.();
    else super.obey(control);
  }
}
