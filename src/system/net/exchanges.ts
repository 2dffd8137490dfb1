import { isIP } from 'node:net';
import { errorCode, errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { httpError } from './http-errors.js';
import type { Outgoing } from './http-messages.js';
import type { HttpRequestOptions } from './http-types.js';
import { type Fetch, whenSwitched } from './internet.js';
import { watchAnswer } from '../stand-ins/real-waits.js';
import { AppErrors } from '../../device/app-errors.js';

const USUAL_TIMEOUT_MS = 60_000;

/** Hears of a response as it comes. What it throws ends the request. */
export interface Receiver {
  headers(response: Response): void;
  chunk(bytes: Uint8Array, response: Response): void;
}

/** The HTTP requests of one device's app that are under way. */
export class Exchanges {
  /** Each with the `HttpRequest` that made it. */
  readonly #underWay = new Map<AbortController, object>();
  readonly #peers: Peers;
  readonly #stopListening: () => void;

  constructor(private readonly device: Device) {
    this.#peers = device.service(Peers);
    this.#stopListening = whenSwitched(device, () => {
      if (!this.#peers.online) this.abort('receive', 'The device went offline during a request.');
    });
  }

  async send(
    owner: object,
    outgoing: Outgoing,
    options: HttpRequestOptions,
    receiver: Receiver,
  ): Promise<Response> {
    const { scheduler, host } = this.device;
    const { fetch } = host.settings;
    const { origin, hostname } = outgoing.url;
    if (!fetch || !this.#peers.online) {
      const why = fetch
        ? 'the device is offline'
        : 'nothing leaves this machine by default. Answer it with the option `fetch`, or pass --internet to `arkdata run`';
      const error = httpError(
        isIP(hostname) ? 'connect' : 'host',
        `The request to ${origin} failed: ${why}.`,
      );
      throw fetch
        ? error
        : this.device.service(AppErrors).excuse(`the request to ${origin}`, error);
    }
    const controller = new AbortController();
    const { signal } = controller;
    const limits = (['connectTimeout', 'readTimeout'] as const).map((name) => {
      // 0 is no limit.
      const ms = Math.min((options[name] ?? USUAL_TIMEOUT_MS) >>> 0 || Infinity, 2 ** 31 - 1);
      const hint = `The request to ${origin} took more than its ${name} of ${ms} ms.`;
      return scheduler.setTimeout(() => controller.abort(httpError('timeout', hint)), ms);
    });
    this.#underWay.set(controller, owner);
    const aborted = new Promise<never>((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason as Error)),
    );
    const work = async (): Promise<Response> => {
      const response = await callHandler(fetch, outgoing, signal);
      limits[0]!.close();
      await readBody(response, receiver, signal);
      return response;
    };
    try {
      return await watchAnswer(this.device, 'The option `fetch`', Promise.race([work(), aborted]));
    } finally {
      for (const timer of limits) timer.close();
      this.#underWay.delete(controller);
    }
  }

  /** Fails the requests of `owner`, or all. */
  abort(kind: 'receive' | 'dropped', hint: string, owner?: object): void {
    for (const [controller, madeBy] of this.#underWay) {
      if (madeBy === (owner ?? madeBy)) controller.abort(httpError(kind, hint));
    }
  }

  stop(): void {
    this.#stopListening();
    this.abort('dropped', 'The app ended during a request.');
  }
}

async function callHandler(
  fetch: Fetch,
  { url, ...init }: Outgoing,
  signal: AbortSignal,
): Promise<Response> {
  let response: unknown;
  try {
    response = await fetch(url.href, { ...init, signal });
  } catch (error) {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    const kind = /ENOTFOUND|EAI_AGAIN/.test(String(errorCode(cause))) ? 'host' : 'connect';
    const why = errorMessage(cause).replaceAll(url.href, url.origin);
    throw httpError(kind, `The request to ${url.origin} failed in \`fetch\`: ${why}`);
  }
  if (isRecord(response) && isRecord(response.headers) && 'body' in response) {
    return response as object as Response;
  }
  throw httpError(
    'other',
    `The option \`fetch\` must give a Response, not ${describeValue(response)}.`,
  );
}

async function readBody(
  response: Response,
  receiver: Receiver,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  receiver.headers(response);
  try {
    for await (const bytes of response.body ?? []) {
      signal.throwIfAborted();
      receiver.chunk(bytes as Uint8Array, response);
    }
  } catch (error) {
    if (isRecord(error) && 'hint' in error) throw error;
    throw httpError('receive', `The body of a response broke off: ${errorMessage(error)}`);
  }
}
