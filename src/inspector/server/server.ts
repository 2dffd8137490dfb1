import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type Server as HttpServer,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorCode, errorMessage } from '../../base/errors.js';
import type { AnswerOf, Method, Uploads } from '../protocol.js';
import { failureOf, Refusal } from '../refused-request.js';
import { type Asset, loadAssets } from './page-files.js';
import { checkJsonType, readBody } from './body.js';
import type { Address } from './kept-address.js';
import { admit, IMAGE_HEADERS, SAFETY_HEADERS } from './request-guard.js';

/**
 * The signal aborts when the page no longer waits for the answer. `response` is for the few that
 * answer in parts, or without a further turn.
 */
export type Handlers = {
  readonly [M in Method]: (
    body: unknown,
    signal: AbortSignal,
    response: ServerResponse,
  ) => AnswerOf<M> | Promise<AnswerOf<M>>;
};

export type UploadHandlers = {
  readonly [M in keyof Uploads]: (
    query: unknown,
    content: AsyncIterable<Uint8Array>,
  ) => Promise<ReturnType<Uploads[M]>>;
};

export interface Routes {
  readonly handlers: Handlers;
  image(id: string): Promise<Asset>;
  download(id: string): Promise<Asset>;
  readonly uploads: UploadHandlers;
}

export interface Server {
  readonly url: string;
  readonly port: number;
  /** Drops every connection, which aborts what it waits for. */
  close(): Promise<void>;
}

const HOST = '127.0.0.1';
const API_PREFIX = '/api/';
const IMAGE_PREFIX = '/image/';
const DOWNLOAD_PREFIX = '/download/';
const MAX_BODY_BYTES = 64 * 1024;
/** JSON spells a control character in six bytes. */
const MAX_PUT_BYTES = MAX_BODY_BYTES + 6 * 4 * 1024 * 1024;

export async function serve({ token, ports }: Address, routes: Routes): Promise<Server> {
  const { handlers, uploads } = routes;
  const assets = loadAssets(token);

  const route = async (
    request: IncomingMessage,
    response: ServerResponse,
    signal: AbortSignal,
  ): Promise<Asset> => {
    const path = admit(request, token);
    const asset = assets.get(path);
    if (asset && (request.method === 'GET' || request.method === 'HEAD')) return asset;
    if (request.method === 'GET' && path.startsWith(IMAGE_PREFIX))
      return { ...(await routes.image(path.slice(IMAGE_PREFIX.length))), headers: IMAGE_HEADERS };
    if (request.method === 'GET' && path.startsWith(DOWNLOAD_PREFIX))
      return routes.download(path.slice(DOWNLOAD_PREFIX.length));
    const isCall = request.method === 'POST' && path.startsWith(API_PREFIX);
    const name = isCall ? path.slice(API_PREFIX.length) : '';
    if (isUpload(name)) {
      checkJsonType(request);
      const query = Object.fromEntries(new URLSearchParams(request.url?.split('?')[1]));
      return json((await uploads[name](query, request)) ?? null);
    }
    if (!isMethod(name)) throw new Refusal(404, 'The inspector has nothing at this address.');
    const maxBytes = name === 'put' || name === 'act' ? MAX_PUT_BYTES : MAX_BODY_BYTES;
    return json(
      (await handlers[name](await readBody(request, maxBytes), signal, response)) ?? null,
    );
  };
  const isMethod = (name: string): name is Method => Object.hasOwn(handlers, name);
  const isUpload = (name: string): name is keyof Uploads => Object.hasOwn(uploads, name);

  const server = createServer((request, response) => {
    const gone = new AbortController();
    response.once('close', () => gone.abort());
    route(request, response, gone.signal).then(
      (answer) => send(response, 200, answer),
      (error: unknown) => sendFailure(request, response, error),
    );
  });
  const port = await listen(server, ports);

  return {
    url: `http://${HOST}:${port}/?token=${token}`,
    port,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listen(
  server: HttpServer,
  [port = 0, ...others]: readonly number[],
): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const why = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : errorMessage(error);
    throw new Error(
      `The inspector cannot listen on port ${port}: ${why}. Choose another, or leave the port out to get a free one.`,
      { cause: error },
    );
  }
}

function json(value: unknown): Asset {
  return { type: 'application/json', body: JSON.stringify(value) };
}

function send(response: ServerResponse, status: number, { type, body, headers }: Asset): void {
  if (response.headersSent) return void response.end();
  response.writeHead(status, {
    ...SAFETY_HEADERS,
    ...headers,
    'content-type': typeof body === 'string' ? `${type}; charset=utf-8` : type,
  });
  response.end(body);
}

function sendFailure(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  const failure = failureOf(error);
  // What a GET gets is read by a person.
  const text = { type: 'text/plain', body: `${failure.message}\n${failure.hint ?? ''}\n` };
  const status = error instanceof Refusal ? error.status : 422;
  send(response, status, request.method === 'POST' ? json(failure) : text);
}
