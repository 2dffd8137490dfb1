import { once } from 'node:events';
import type { IncomingMessage, Server as HttpServer } from 'node:http';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { errorCode } from '../base/errors.js';
import { quote } from '../base/text.js';
import type { Address } from './host-port.js';
import type { Established } from './peer-connection.js';
import { challenge, type Credentials } from './handshake.js';
import { loadHttp, loadWs, SOCKET_OPTIONS } from './libraries.js';
import { malformed, Refusal, type Report, reportRefusal } from './refusal.js';
import { patience } from './timing.js';

/** Beyond this many unproven connections, the oldest makes room. */
const MAX_STRANGERS = 128;

export interface ListenerOptions extends Credentials {
  readonly handshakeMs: number;
  readonly report: Report;
  accept(established: Established): void;
}

/** A WebSocket server that hands on the connections which prove the secret. */
export class Listener {
  readonly #server = createServer((socket) => this.#admit(socket)).unref();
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

  #admit(socket: Socket): void {
    const [oldest] = this.#strangers.keys();
    if (oldest && this.#strangers.size >= MAX_STRANGERS) {
      this.#forget(oldest);
      oldest.destroy();
    }
    const { handshakeMs } = this.options;
    const stopWaiting = patience(handshakeMs, () => {
      this.#report(socket, new Refusal('silent', `it proved no secret within ${handshakeMs} ms`));
      socket.destroy();
    });
    this.#strangers.set(socket, stopWaiting);
    socket.unref().on('close', () => this.#forget(socket));
    socket.on('error', () => socket.destroy());
    (this.#http ??= this.#createHttpServer()).emit('connection', socket);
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
    upgrader.on('wsClientError', (_error, _socket, { socket }) => {
      this.#turnAway(socket, malformed('WebSocket request'));
    });
    const http = loadHttp().createServer({ maxHeaderSize: 8192 }, (request) => {
      const notWebSocket = new Refusal('malformed', 'it sent plain HTTP to a port for devices');
      this.#turnAway(request.socket, refuseBrowser(request) ?? notWebSocket);
    });
    http.on('clientError', (error, socket) => {
      const isParseError = String(errorCode(error)).startsWith('HPE_');
      if (isParseError) this.#turnAway(socket as Socket, malformed('request'));
      else socket.destroy();
    });
    http.on('upgrade', (request, _socket, head) => {
      const { socket } = request;
      const refusal = refuseBrowser(request);
      if (refusal) return this.#turnAway(socket, refusal);
      const who = describe(socket);
      upgrader.handleUpgrade(request, socket, head, (ws) => {
        challenge({
          ...this.options,
          ws,
          socket,
          succeed: (station) => {
            this.#forget(socket);
            this.options.accept({ ws, socket, station, who, dialled: false });
          },
          fail: (error) => {
            if (error instanceof Refusal) reportRefusal(this.options.report, who, error);
          },
        });
      });
    });
    return http;
  }

  #turnAway(socket: Socket, refusal: Refusal): void {
    if (!socket.writable) return;
    this.#report(socket, refusal);
    const status = refusal.kind === 'browser' ? '403 Forbidden' : '400 Bad Request';
    const head = `HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Type: text/plain`;
    socket.end(`${head}\r\n\r\nThis port links emulated devices.\n`, () => socket.destroy());
  }

  #report(socket: Socket, refusal: Refusal): void {
    reportRefusal(this.options.report, describe(socket), refusal);
  }
}

/** Without the port, so that a peer that keeps trying is printed once. */
function describe(socket: Socket): string {
  return `a connection from ${socket.remoteAddress ?? 'an unknown address'}`;
}

/** Any web page may open a WebSocket to loopback, but cannot leave out its origin. */
function refuseBrowser({ headers }: IncomingMessage): Refusal | undefined {
  const origin = headers.origin ?? headers['sec-websocket-origin'];
  if (origin === undefined) return undefined;
  return new Refusal('browser', `it comes from a browser page (origin ${quote(String(origin))})`);
}
