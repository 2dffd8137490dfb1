import type { IncomingMessage } from 'node:http';
import { connect, type Socket } from 'node:net';
import { toError } from '../base/errors.js';
import { clearTimeout, steadyClock, type Timer } from '../base/time.js';
import { type Address, formatAddress } from './host-port.js';
import type { Established } from './peer-connection.js';
import { type Credentials, greetingOf, readGreeting, secureAsDialer } from './handshake.js';
import { loadWs, SOCKET_OPTIONS } from './libraries.js';
import { classify, Refusal } from './refusal.js';
import { backOff, idleTimer, patience } from './timing.js';

const FIRST_RETRY_MS = 25;
const LONGEST_RETRY_MS = 2000;

export interface DialerOptions extends Credentials {
  readonly address: Address;
  readonly handshakeMs: number;
  /** It dials its own emulator, which knows it by its port. That needs no TLS. */
  readonly internal?: boolean;
  /** Throws if the station that answered is not the one to talk to. */
  vet(station: string): void;
  /** Asked before each new attempt. */
  stillWanted(): boolean;
  accept(established: Established): void;
  /** Not called again while attempts keep failing in the same way. */
  fail(error: Error): void;
}

/** Keeps one outgoing connection up, trying again with back-off whenever it is down. */
export class Dialer {
  /** Resolves when the first attempt has ended, one way or the other. */
  readonly tried: Promise<void>;
  #unproven: Socket | undefined;
  #retry: Timer | undefined;
  #failures = 0;
  #lastFailure: string | undefined;
  #stopped = false;

  constructor(private readonly options: DialerOptions) {
    this.tried = this.#attempt();
  }

  /** The port that the attempt under way comes from. */
  get localPort(): number | undefined {
    return this.#unproven?.localPort;
  }

  /** A connection that was handed on stays open. */
  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#retry);
    this.#unproven?.destroy();
  }

  async #attempt(): Promise<void> {
    try {
      const socket = await this.#dial();
      const since = steadyClock();
      this.#lastFailure = undefined;
      if (socket.closed) return this.#tryLater();
      socket.once('close', () => {
        if (steadyClock() - since > LONGEST_RETRY_MS) this.#failures = 0;
        this.#tryLater();
      });
    } catch (thrown) {
      const error = toError(thrown);
      if (!this.#stopped && error.message !== this.#lastFailure) this.options.fail(error);
      this.#lastFailure = error.message;
      this.#tryLater();
    }
  }

  #tryLater(): void {
    if (this.#stopped) return;
    this.#retry = idleTimer(backOff(++this.#failures, FIRST_RETRY_MS, LONGEST_RETRY_MS), () => {
      if (this.options.stillWanted()) void this.#attempt();
    });
  }

  #dial(): Promise<Socket> {
    const { options } = this;
    const { address, handshakeMs } = options;
    const { WebSocket } = loadWs();
    return new Promise((resolve, reject) => {
      const ws = new WebSocket(`ws://${formatAddress(address)}`, {
        ...SOCKET_OPTIONS,
        headers: greetingOf(options),
        createConnection: () => {
          const socket = (this.#unproven = connect(address).setNoDelay().unref());
          return options.internal ? socket : secureAsDialer(socket, options.secret);
        },
      });
      const stopWaiting = patience(handshakeMs, () => {
        fail(new Refusal('silent', `it did not answer within ${handshakeMs} ms`));
      });
      const fail = (error: unknown): void => {
        stopWaiting();
        // A host with several addresses fails with one error for each, and no message of its own.
        reject(classify(toError(error instanceof AggregateError ? error.errors[0] : error)));
        ws.terminate();
      };
      const stationIn = ({ headers }: IncomingMessage): string | undefined => {
        try {
          const station = readGreeting(headers);
          options.vet(station);
          return station;
        } catch (error) {
          return void fail(error);
        }
      };
      ws.on('error', fail);
      ws.once('unexpected-response', (_, response) => {
        if (stationIn(response)) fail(new Error('it turned this process away'));
      });
      ws.once('upgrade', (response) => {
        const [station, { socket }] = [stationIn(response), response];
        if (!station) return;
        ws.once('open', () => {
          stopWaiting();
          ws.off('error', fail);
          this.#unproven = undefined;
          const who = `the peer at ${formatAddress(address)}`;
          options.accept({ ws, socket, station, who, dialled: true });
          resolve(socket);
        });
      });
    });
  }
}
