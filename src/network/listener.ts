import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { errorCode } from '../base/errors.js';
import { type Address, LOOPBACK } from './host-port.js';
import type { Established } from './peer-connection.js';
import { type Credentials, greetingOf, readGreeting, secureAsListener } from './handshake.js';
import { loadHttp, loadWs, SOCKET_OPTIONS } from './libraries.js';
import { classify, malformed, Refusal, type Report, reportRefusal } from './refusal.js';
import { patience } from './timing.js';

/** Beyond this many unproven connections, the oldest makes room. */
const MAX_STRANGERS = 128;

export interface ListenerOptions extends Credentials {
  readonly handshakeMs: number;
  readonly report: Report;
  /** The port that this emulator is dialling itself from. */
  ownPort(): number | undefined;
  accept(established: Established): void;
}

/** A WebSocket server that hands on the connections which prove the secret. */
export class Listener {
  readonly #server = createServer({ noDelay: true }, (socket) => this.#admit(socket)).unref();
  /** Connections that have proved nothing yet, each with the function that ends its deadline. */
  readonly #strangers = new Map<Socket, () => void>();
  #http: HttpServer | undefined;

  constructor(private readonly options: ListenerOptions) {}

  /** Resolves to the address in use, which differs from the one asked for if that had port 0. */
  async listen({ host, port }: Address): Promise<Address> {
    // Exclusive, or the workers of a cluster would share one port.
    await once(this.#server.listen({ host, port, exclusive: true }), 'listening');
    this.#server.on('error', (error) => {
      this.options.report('network-error', `Could not accept a connection: ${error.message}.`);
    });
    return { host, port: (this.#server.address() as AddressInfo).port };
  }

  /** Connections that were handed on stay open. */
  close(): void {
    this.#server.close();
    for (const socket of this.#strangers.keys()) socket.destroy();
  }

  #admit(plain: Socket): void {
    const [oldest] = this.#strangers.keys();
    if (oldest && this.#strangers.size >= MAX_STRANGERS) {
      this.#forget(oldest);
      oldest.destroy();
    }
    const { handshakeMs, secret, report } = this.options;
    const who = describe(plain.unref());
    const isOwn = plain.remoteAddress === LOOPBACK && plain.remotePort === this.options.ownPort();
    const socket = isOwn ? plain : secureAsListener(plain, secret);
    const fail = (error: Error): void => {
      if (error instanceof Refusal && this.#strangers.has(socket))
        reportRefusal(report, who, error);
      this.#forget(socket);
      socket.destroy();
    };
    const silence = (): void =>
      fail(new Refusal('silent', `it proved no secret within ${handshakeMs} ms`));
    this.#strangers.set(socket, patience(handshakeMs, silence));
    socket.on('close', () => this.#forget(socket));
    socket.on('error', (error: Error) => fail(classify(error)));
    const serve = (): boolean =>
      (this.#http ??= this.#createHttpServer()).emit('connection', socket);
    if (isOwn) serve();
    else socket.once('secure', serve);
  }

  #forget(socket: Socket): void {
    this.#strangers.get(socket)?.();
    this.#strangers.delete(socket);
  }

  #createHttpServer(): HttpServer {
    const upgrader = new (loadWs().WebSocketServer)({
      ...SOCKET_OPTIONS,
      noServer: true,
      clientTracking: false,
    });
    upgrader.on('headers', (headers) => headers.push(...this.#greeting));
    upgrader.on('wsClientError', (_error, _socket, { socket }) => {
      this.#turnAway(socket, malformed('WebSocket request'));
    });
    const http = loadHttp().createServer({ maxHeaderSize: 8192 }, ({ socket }) => {
      this.#turnAway(socket, malformed('WebSocket request'));
    });
    http.on('clientError', (error, socket) => {
      const isParseError = String(errorCode(error)).startsWith('HPE_');
      if (isParseError) this.#turnAway(socket as Socket, malformed('request'));
      else socket.destroy();
    });
    http.on('upgrade', (request, _socket, head) => {
      const { socket, headers } = request;
      let station: string;
      try {
        station = readGreeting(headers);
      } catch (refusal) {
        return this.#turnAway(socket, refusal as Refusal);
      }
      // Its own address is among its peers, which the dialling end will say.
      if (station === this.options.station && 'encrypted' in socket) return this.#turnAway(socket);
      upgrader.handleUpgrade(request, socket, head, (ws) => {
        this.#forget(socket);
        this.options.accept({ ws, socket, station, who: describe(socket), dialled: false });
      });
    });
    return http;
  }

  get #greeting(): string[] {
    return Object.entries(greetingOf(this.options)).map((header) => header.join(': '));
  }

  /** The greeting tells the other side why, if that is its version. */
  #turnAway(socket: Socket, refusal?: Refusal): void {
    if (!socket.writable) return;
    if (refusal) reportRefusal(this.options.report, describe(socket), refusal);
    const head = ['HTTP/1.1 400 Bad Request', 'Connection: close', ...this.#greeting];
    socket.end(`${head.join('\r\n')}\r\n\r\n`, () => socket.destroy());
  }
}

/** Without the port, so that a peer that keeps trying is printed once. */
function describe(socket: Socket): string {
  return `a connection from ${socket.remoteAddress ?? 'an unknown address'}`;
}
