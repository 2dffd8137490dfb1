import type { AsyncMethodWithOption } from '../../platform/async-method.js';
import type { AsyncCallback, Callback } from '../../platform/platform-error.js';

export enum RequestMethod {
  OPTIONS = 'OPTIONS',
  GET = 'GET',
  HEAD = 'HEAD',
  POST = 'POST',
  PUT = 'PUT',
  DELETE = 'DELETE',
  TRACE = 'TRACE',
  CONNECT = 'CONNECT',
  PATCH = 'PATCH',
}

// prettier-ignore
export enum ResponseCode {
  OK = 200, CREATED, ACCEPTED, NOT_AUTHORITATIVE, NO_CONTENT, RESET, PARTIAL,
  MULT_CHOICE = 300, MOVED_PERM, MOVED_TEMP, SEE_OTHER, NOT_MODIFIED, USE_PROXY,
  BAD_REQUEST = 400, UNAUTHORIZED, PAYMENT_REQUIRED, FORBIDDEN, NOT_FOUND, BAD_METHOD,
  NOT_ACCEPTABLE, PROXY_AUTH, CLIENT_TIMEOUT, CONFLICT, GONE, LENGTH_REQUIRED, PRECON_FAILED,
  ENTITY_TOO_LARGE, REQ_TOO_LONG, UNSUPPORTED_TYPE, RANGE_NOT_SATISFIABLE,
  INTERNAL_ERROR = 500, NOT_IMPLEMENTED, BAD_GATEWAY, UNAVAILABLE, GATEWAY_TIMEOUT, VERSION,
}

export enum HttpProtocol {
  HTTP1_1,
  HTTP2,
  HTTP3,
}

export enum HttpDataType {
  STRING,
  OBJECT,
  ARRAY_BUFFER,
}

// The platform says `Object`, which unlike `object` can be cast to a number too.
type Data = string | NonNullable<unknown> | ArrayBuffer;

export interface MultiFormData {
  name: string;
  contentType: string;
  remoteFileName?: string;
  data?: Data;
  filePath?: string;
}

export interface HttpRequestOptions {
  method?: RequestMethod;
  customMethod?: string;
  header?: object;
  /** The body; or, for a method that has none, the query. */
  extraData?: Data;
  body?: Data;
  queryParams?: string | object;
  multiFormDataList?: MultiFormData[];
  expectDataType?: HttpDataType;
  /** Milliseconds until the headers have come. */
  connectTimeout?: number;
  /** Milliseconds for the whole request. */
  readTimeout?: number;
  /** The most bytes of the response. */
  maxLimit?: number;
  /** Those for proxies, certificates and the cache are accepted, and do nothing. */
  [other: string]: unknown;
}

export interface HttpResponse {
  result: Data;
  resultType: HttpDataType;
  responseCode: number;
  header: object;
  cookies: string;
  performanceTiming: Record<string, number>;
}

export type DataReceiveProgressInfo = { receiveSize: number; totalSize: number };
export type DataSendProgressInfo = { sendSize: number; totalSize: number };

export interface HttpEvents {
  headerReceive: AsyncCallback<object>;
  headersReceive: Callback<object>;
  dataReceive: Callback<ArrayBuffer>;
  dataReceiveProgress: Callback<DataReceiveProgressInfo>;
  dataSendProgress: Callback<DataSendProgressInfo>;
  dataEnd: Callback<void>;
}

export interface HttpRequest {
  request: AsyncMethodWithOption<[url: string], HttpRequestOptions, HttpResponse>;
  /** Gives the status code. The body goes to the listeners. */
  requestInStream: AsyncMethodWithOption<[url: string], HttpRequestOptions, number>;
  destroy(): void;
  on<Type extends keyof HttpEvents>(type: Type, listener: HttpEvents[Type]): void;
  once: HttpRequest['on'];
  off<Type extends keyof HttpEvents>(type: Type, listener?: HttpEvents[Type]): void;
}
