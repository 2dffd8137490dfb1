import { isRecord, isString } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { asyncMethod, type AsyncMethod } from '../../platform/async-method.js';
import { notifyListener } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { perDevice } from '../../platform/platform-module.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import { refuseInert } from '../stand-ins/refuse-inert.js';
import { Exchanges } from './exchanges.js';
import { httpError } from './http-errors.js';
import { cookiesOf, headerOf, resultOf, toOutgoing } from './http-messages.js';
import type { HttpEvents, HttpRequest, HttpRequestOptions, HttpResponse } from './http-types.js';
import { checkListedPermission } from '../access-control/declared.js';

export * from './http-types.js';

export type HttpResponseCache = Record<'flush' | 'delete', AsyncMethod<[], void>>;

type Listener = (...args: unknown[]) => unknown;

const MIB = 1024 * 1024;
const TIMINGS = `dns tcp tls firstSend firstReceive totalFinish redirect responseHeader responseBody
  total`.split(/\s+/);

function createHttp(device: Device): HttpRequest {
  const exchanges = device.service(Exchanges);
  let listeners: { type: string; listener: Listener; once: boolean }[] = [];
  let isDestroyed = false;

  const emit = (type: keyof HttpEvents, ...args: unknown[]): void => {
    const told = listeners.filter((entry) => entry.type === type);
    listeners = listeners.filter((entry) => !entry.once || entry.type !== type);
    for (const { listener } of told) notifyListener(device, type, () => listener(...args));
  };

  const send = async (
    url: unknown,
    options: HttpRequestOptions,
    take: (bytes: Uint8Array, size: number, total: number) => void,
  ): Promise<[Response, URL]> => {
    if (!isString(url)) throw parameterError('request', 'a URL', url);
    if (!isRecord(options)) throw parameterError('request', 'an object of options', options);
    checkListedPermission(device, 'INTERNET');
    if (isDestroyed) throw httpError('other', 'This HttpRequest was destroyed. Create another.');
    refuseInert(device, [url, options.extraData, options.body]);
    const outgoing = toOutgoing(device, url, options);
    const { body = '' } = outgoing;
    const sendSize = body instanceof FormData ? 0 : Buffer.byteLength(body);
    let size = 0;
    const response = await exchanges.send(client, outgoing, options, {
      headers(response) {
        if (sendSize > 0) emit('dataSendProgress', { sendSize, totalSize: sendSize });
        emit('headerReceive', undefined, headerOf(response));
        emit('headersReceive', headerOf(response));
      },
      chunk: (bytes, { headers }) =>
        take(bytes, (size += bytes.length), Number(headers.get('content-length'))),
    });
    return [response, outgoing.url];
  };

  const request = async (url: unknown, options: HttpRequestOptions = {}): Promise<HttpResponse> => {
    const chunks: Uint8Array[] = [];
    const start = device.scheduler.steadyClock();
    const [response, address] = await send(url, options, (bytes, size) => {
      // Unsigned, as on a device: libraries pass -1 for no limit.
      const limit = Math.min(options.maxLimit! >>> 0 || 5 * MIB, 100 * MIB);
      chunks.push(bytes);
      if (size <= limit) return;
      throw httpError(
        'dropped',
        `A response is over the maxLimit of ${limit} bytes. Raise that, or use requestInStream.`,
      );
    });
    const took = device.scheduler.steadyClock() - start;
    return {
      ...resultOf(device, response, Buffer.concat(chunks), options.expectDataType),
      responseCode: response.status,
      header: headerOf(response),
      cookies: cookiesOf(response, address),
      performanceTiming: Object.fromEntries(
        TIMINGS.map((name) => [`${name}Timing`, name.startsWith('total') ? took : 0]),
      ),
    };
  };

  const requestInStream = async (
    url: unknown,
    options: HttpRequestOptions = {},
  ): Promise<number> => {
    const [{ status }] = await send(url, options, (bytes, receiveSize, totalSize) => {
      emit('dataReceive', new Uint8Array(bytes).buffer);
      emit('dataReceiveProgress', { receiveSize, totalSize });
    });
    emit('dataEnd');
    return status;
  };

  const client = {
    request: asyncMethod(device, 'http.request', request),
    requestInStream: asyncMethod(device, 'http.requestInStream', requestInStream),
    on: (type: string, listener: Listener) => void listeners.push({ type, listener, once: false }),
    once: (type: string, listener: Listener) => void listeners.push({ type, listener, once: true }),
    off(type: string, listener?: Listener): void {
      listeners = listeners.filter(
        (old) => old.type !== type || old.listener !== (listener ?? old.listener),
      );
    },
    destroy(): void {
      isDestroyed = true;
      exchanges.abort('dropped', 'destroy() was called before the response had come.', client);
    },
  };
  const place = { specifier: '@ohos.net.http', path: ['HttpRequest'] };
  return openNamespace(device, client, [place]) as object as HttpRequest;
}

export default perDevice((device) => {
  const createHttpResponseCache: (cacheSize?: number) => HttpResponseCache = () => {
    const nothing = asyncMethod(device, 'HttpResponseCache', () => undefined);
    return { flush: nothing, delete: nothing };
  };
  return {
    createHttp: () => createHttp(device),
    /** Nothing is cached: every request reaches `fetch`. */
    createHttpResponseCache,
  };
});
