import { connect, type Socket } from 'node:net';
import { toError } from '../base/errors.js';
import { clearTimeout, steadyClock, type Timer } from '../base/time.js';
import { type Address, formatAddress } from './host-port.js';
import type { Established } from './peer-connection.js';
import { type Credentials, respond } from './handshake.js';
import { loadWs, SOCKET_OPTIONS } from './libraries.js';
import { classify, Refusal } from './refusal.js';
import { backOff, idleTimer, patience } from './timing.js';

const FIRST_RETRY_MS = 25;
const LONGEST_RETRY_MS = 2000;

export interface DialerOptions extends Credentials {
  readonly address: Address;
  readonly handshakeMs: number;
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
      // A host with several addresses fails with one error for each, and no message of its own.
      const error = toError(thrown instanceof AggregateError ? thrown.errors[0] : thrown);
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
        createConnection: () => (this.#unproven = connect(address).unref()),
      });
      const stopWaiting = patience(handshakeMs, () => {
        fail(new Refusal('silent', `it did not answer within ${handshakeMs} ms`));
        ws.terminate();
      });
      const fail = (error: Error): void => {
        stopWaiting();
        reject(error);
      };
      ws.on('error', (error) => fail(classify(error)));
      ws.once('upgrade', ({ socket }) => {
        const succeed = (station: string): void => {
          stopWaiting();
          this.#unproven = undefined;
          const who = `the peer at ${formatAddress(address)}`;
          options.accept({ ws, socket, station, who, dialled: true });
          resolve(socket);
        };
        ws.once('open', () => {
          respond({ ...options, ws, socket, succeed, fail }, (station) => options.vet(station));
        });
      });
    });
  }
}
