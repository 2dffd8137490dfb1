// Between the platform's requests and responses and those of `fetch`.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isArrayBuffer } from 'node:util/types';
import { isRecord, isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { hostPathOf } from '../file/app-path.js';
import { httpError } from './http-errors.js';
import {
  HttpDataType,
  type HttpRequestOptions,
  type HttpResponse,
  type MultiFormData,
} from './http-types.js';

const WITHOUT_BODY = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT'];
const MAX_JSON_BYTES = 65_536;

export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body: string | ArrayBuffer | FormData | undefined;
}

export function toOutgoing(device: Device, address: string, options: HttpRequestOptions): Outgoing {
  const url = toUrl(address);
  const method = options.customMethod ?? options.method ?? 'GET';
  const hasBody = !WITHOUT_BODY.includes(method.toUpperCase());
  const query = options.queryParams
    ? toQuery(options.queryParams)
    : hasBody
      ? ''
      : extraQuery(device, options.extraData);
  url.search = [url.search.slice(1), query].filter(Boolean).join('&');

  const given = Object.entries(isRecord(options.header) ? options.header : {});
  const headers = Object.fromEntries(
    given.map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  if (!hasBody) return { url, method, headers, body: undefined };
  if (headers['content-type'] === 'multipart/form-data' && options.multiFormDataList) {
    // `fetch` writes this header itself, with the boundary.
    delete headers['content-type'];
    return { url, method, headers, body: toForm(device, options.multiFormDataList) };
  }
  // A device's default holds only beside other headers. Without any, it is that of curl.
  headers['content-type'] ??= isRecord(options.header)
    ? 'application/json'
    : 'application/x-www-form-urlencoded';
  return { url, method, headers, body: toBody(options.body ?? options.extraData) };
}

function toUrl(address: string): URL {
  const whole = address.includes('://') ? address : `http://${address}`;
  if (address.startsWith('/') || !URL.canParse(whole)) {
    throw httpError('url', 'An HTTP request needs a whole URL, such as https://example.com/notes.');
  }
  const url = new URL(whole);
  if (/^https?:$/.test(url.protocol)) return url;
  throw httpError('protocol', `A request's URL starts with http: or https:, not ${url.protocol}.`);
}

function toQuery(params: string | object): string {
  if (isString(params)) return params;
  const pairs = Object.entries(params).flatMap(([name, value]: [string, unknown]) =>
    [value]
      .flat()
      .map((item) => [name, item ?? ''].map((part) => encodeURIComponent(part as string))),
  );
  return pairs.map((pair) => pair.join('=')).join('&');
}

function extraQuery(device: Device, extraData: unknown): string {
  if (!isRecord(extraData)) return isString(extraData) ? extraData : '';
  const entries = Object.entries(extraData);
  for (const [name, value] of entries) {
    if (isString(value) || value === undefined || value === null) continue;
    device.hints.report(
      'http-parameter-dropped',
      `${quote(name)} of extraData is left out of the query, as on a device, which takes only strings there. Convert it with String().`,
    );
  }
  return toQuery(
    Object.fromEntries(entries.filter(([, value]) => isString(value) && value !== '')),
  );
}

function toBody(data: unknown): string | ArrayBuffer | undefined {
  if (isArrayBuffer(data)) return data.slice(0);
  return isString(data) ? data : isRecord(data) ? JSON.stringify(data) : undefined;
}

function toForm(device: Device, parts: MultiFormData[]): FormData {
  const form = new FormData();
  for (const { name, contentType: type, remoteFileName, data, filePath = '' } of parts) {
    const content = toBody(data) || readPart(device, filePath);
    if (isString(content) && !remoteFileName) form.append(name, content);
    else
      form.append(name, new Blob([content], { type }), remoteFileName ?? posix.basename(filePath));
  }
  return form;
}

function readPart(device: Device, path: string): Uint8Array<ArrayBuffer> {
  try {
    return readFileSync(hostPathOf(device, path));
  } catch {
    throw httpError('file', `A part of the form has no data, and ${quote(path)} cannot be read.`);
  }
}

export function headerOf({ headers }: Response): Record<string, string | string[]> {
  const cookies = headers.getSetCookie();
  return { ...Object.fromEntries(headers), ...(cookies.length > 0 && { 'set-cookie': cookies }) };
}

/** In the form of curl's cookie file, as on a device. */
export function cookiesOf({ headers }: Response, { hostname }: URL): string {
  const lines = headers.getSetCookie().map((cookie) => {
    const [, name = '', value = ''] = /^([^=;]*)=([^;]*)/.exec(cookie) ?? [];
    const path = /;\s*path=([^;]*)/i.exec(cookie)?.[1] ?? '/';
    const isSecure = /;\s*secure/i.test(cookie) ? 'TRUE' : 'FALSE';
    const host = /;\s*httponly/i.test(cookie) ? `#HttpOnly_${hostname}` : hostname;
    return [host, 'FALSE', path, isSecure, 0, name, value].join('\t');
  });
  return lines.join('\r\n');
}

export function resultOf(
  device: Device,
  { headers }: Response,
  bytes: Buffer,
  expected: HttpDataType | undefined,
): Pick<HttpResponse, 'result' | 'resultType'> {
  const { STRING, OBJECT, ARRAY_BUFFER } = HttpDataType;
  if (expected === OBJECT && bytes.length > MAX_JSON_BYTES) {
    device.hints.report(
      'http-not-parsed',
      `A response of over ${MAX_JSON_BYTES} bytes arrives as text although an OBJECT was expected, as on a device. Check its resultType.`,
    );
  } else if (expected === OBJECT) {
    try {
      return { result: JSON.parse(bytes.toString()) as object, resultType: OBJECT };
    } catch {
      // A device then goes by the content type.
    }
  }
  const isBinary = /application\/octet-stream|image/i.test(headers.get('content-type') ?? '');
  return expected === ARRAY_BUFFER || (isBinary && expected !== STRING)
    ? { result: new Uint8Array(bytes).buffer, resultType: ARRAY_BUFFER }
    : { result: bytes.toString(), resultType: STRING };
}
