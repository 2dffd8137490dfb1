import { errorMessage } from '../base/errors.js';
import { type Address, formatAddress, LOOPBACK } from './host-port.js';
import type { ConnectionEvents } from './connection.js';
import { type Established, SocketConnection } from './peer-connection.js';
import { Dialer, type DialerOptions } from './dialer.js';
import { randomId } from './handshake.js';
import { Listener } from './listener.js';
import { Refusal, type Report, reportRefusal } from './refusal.js';
import { SharedFolder } from './shared-folder.js';
import { DEFAULT_TIMING, type Timing } from './timing.js';
import type { Transport } from './transport.js';

/** How to meet emulators that do not share the data folder. */
export interface Joining {
  readonly listen?: Address;
  readonly peers?: readonly Address[];
  /** The secret for `listen` and `peers`. Without it, the data folder's. */
  readonly token?: string;
}

export interface StationOptions extends Joining {
  readonly dataDir: string;
  readonly report: Report;
  readonly timing?: Timing;
}

export interface StationEvents extends ConnectionEvents {
  connected(connection: SocketConnection): void;
  /** A connection ended, or the internal one could not be made. */
  disconnected(): void;
}

/** An emulator's sockets: what it listens on, whom it dials, and the connections that result. */
export class Station implements Transport {
  /** To other emulators. Two that dial each other have two, which does no harm. */
  readonly external = new Set<SocketConnection>();
  /** The dialling end of the connection that this emulator's own devices talk over. */
  internal: SocketConnection | undefined;
  /** Why there is no internal connection, if making it has failed. */
  failure: string | undefined;
  /** Where `listen` is being served. */
  address: Address | undefined;
  closed = false;
  readonly #id = randomId();
  readonly #timing: Timing;
  readonly #folder: SharedFolder;
  readonly #connections = new Set<SocketConnection>();
  readonly #cleanUps: (() => void)[] = [];
  #secret: string | undefined;
  #loopback: Promise<Address | undefined> | undefined;
  #joined: Promise<unknown> | undefined;
  #dialledItself = false;
  #ownDialer: Dialer | undefined;

  constructor(
    private readonly options: StationOptions,
    private readonly events: StationEvents,
  ) {
    this.#timing = options.timing ?? DEFAULT_TIMING;
    this.#folder = new SharedFolder(options.dataDir);
  }

  /** Starts to serve the `listen` address, if there is one. */
  async listen(): Promise<void> {
    const { listen, token } = this.options;
    if (!listen) return;
    try {
      this.address = await this.#serve(listen, token ?? this.#folderSecret());
    } catch (cause) {
      throw new Error(
        `Cannot listen on ${formatAddress(listen)}: ${errorMessage(cause)}. ` +
          'Choose a free port and an address of this machine.',
        { cause },
      );
    }
  }

  /** Resolves once each neighbour in the data folder, and each of `peers`, has been tried. */
  async join(): Promise<void> {
    this.#joined ??= Promise.all([
      this.#joinNeighbours(),
      ...(this.options.peers ?? []).map((address) => this.#joinPeer(address)),
    ]);
    await this.#joined;
  }

  /** Starts to make the internal connection, which a single device has no need of. */
  async connectInternally(): Promise<void> {
    if (this.#dialledItself) return;
    this.#dialledItself = true;
    const address = await this.#serveLoopback();
    if (!address) return;
    await this.#dial(address, this.#folderSecret(), {
      internal: true,
      vet: expecting(this.#id),
      fail: (error) => this.#loseLoopback(error),
    });
  }

  /** Resolves once the other emulators have acted on what they were told, and have been answered. */
  async flush(): Promise<void> {
    await Promise.all(
      [...this.external].map(async (connection) => {
        // The first trip brings their requests for links; the second takes our answers.
        await connection.roundTrip(this.#timing.handshakeMs / 2);
        await connection.roundTrip(this.#timing.handshakeMs / 2);
      }),
    );
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.#loopback;
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    await Promise.all([...this.#connections].map((connection) => connection.close()));
  }

  async #joinNeighbours(): Promise<void> {
    const own = await this.#serveLoopback();
    if (!own || this.closed) return;
    try {
      // Announcing comes before looking, so of two that start at once at least one sees the other.
      this.#cleanUps.push(this.#folder.announce(this.#id, own.port));
      const others = this.#folder.neighbours().filter(({ station }) => station !== this.#id);
      await Promise.all(
        others.map((neighbour) => {
          const address = { host: LOOPBACK, port: neighbour.port };
          return this.#dial(address, this.#folderSecret(), {
            vet: expecting(neighbour.station),
            stillWanted: () => neighbour.isRunning(),
            fail: (error) => {
              if (neighbour.isRunning()) this.#reportUnreachable(address, error);
            },
          });
        }),
      );
    } catch (error) {
      this.#reportFolder(error);
    }
  }

  #joinPeer(address: Address): Promise<void> {
    return this.#dial(address, this.options.token ?? this.#folderSecret(), {
      vet: (station) => {
        if (station === this.#id) throw new Error('that is the address of this very process');
      },
      fail: (error) => this.#reportUnreachable(address, error),
    });
  }

  #serveLoopback(): Promise<Address | undefined> {
    if (this.closed) return Promise.resolve(undefined);
    this.#loopback ??= this.#serve({ host: LOOPBACK, port: 0 }, this.#folderSecret(), true).catch(
      (error: unknown) => void this.#loseLoopback(error),
    );
    return this.#loopback;
  }

  #serve(address: Address, secret: string, isLoopback = false): Promise<Address> {
    // Only on the listener that it dials: elsewhere another socket could have that port too.
    const ownPort = (): number | undefined => (isLoopback ? this.#ownDialer?.localPort : undefined);
    const listener = new Listener({
      ...this.#common(secret),
      report: this.options.report,
      ownPort,
    });
    this.#cleanUps.push(() => listener.close());
    return listener.listen(address);
  }

  async #dial(
    address: Address,
    secret: string,
    rules: Pick<DialerOptions, 'vet' | 'fail' | 'internal'> &
      Partial<Pick<DialerOptions, 'stillWanted'>>,
  ): Promise<void> {
    if (this.closed) return;
    const dialer = new Dialer({
      ...this.#common(secret),
      address,
      stillWanted: () => true,
      ...rules,
    });
    if (rules.internal) this.#ownDialer = dialer;
    this.#cleanUps.push(() => dialer.stop());
    await dialer.tried;
  }

  #common(secret: string): Pick<DialerOptions, 'station' | 'secret' | 'handshakeMs' | 'accept'> {
    const { handshakeMs } = this.#timing;
    return {
      station: this.#id,
      secret,
      handshakeMs,
      accept: (socket) => this.#adopt(socket),
    };
  }

  #adopt(established: Established): void {
    const internal = established.station === this.#id;
    const connection: SocketConnection = new SocketConnection(
      established,
      internal,
      this.events,
      (error) => this.#release(connection, error),
    );
    if (this.closed) return connection.drop();
    this.#connections.add(connection);
    if (!connection.internal) {
      this.external.add(connection);
      connection.watch(this.#timing.silenceMs);
    } else if (established.dialled) {
      this.internal = connection;
      this.failure = undefined;
    }
    this.events.connected(connection);
  }

  #release(connection: SocketConnection, error: Error | undefined): void {
    this.#connections.delete(connection);
    this.external.delete(connection);
    if (this.internal === connection) this.internal = undefined;
    const { report } = this.options;
    if (error instanceof Refusal) reportRefusal(report, connection.who, error);
    else if (error) report('network-error', `Dropped ${connection.who}: ${error.message}`);
    this.events.disconnected();
  }

  /** With a damaged secret file, this emulator's own devices still reach each other. */
  #folderSecret(): string {
    try {
      return (this.#secret ??= this.#folder.secret());
    } catch (error) {
      this.#reportFolder(error);
      return (this.#secret = randomId());
    }
  }

  #loseLoopback(error: unknown): void {
    this.failure = `Devices cannot reach each other over ${LOOPBACK}: ${errorMessage(error)}.`;
    this.options.report('network-error', this.failure);
    this.events.disconnected();
  }

  #reportFolder(error: unknown): void {
    const message = `Other processes with this data folder cannot be joined: ${errorMessage(error)}`;
    this.options.report('network-error', message);
  }

  #reportUnreachable(address: Address, error: Error): void {
    const who = `the peer at ${formatAddress(address)}`;
    const { report } = this.options;
    if (error instanceof Refusal) reportRefusal(report, who, error);
    else report('peer-unreachable', `Cannot join ${who}, and will keep trying: ${error.message}.`);
  }
}

function expecting(expected: string): (station: string) => void {
  return (station) => {
    if (station !== expected) throw new Error('another emulator has taken over its port');
  };
}
