// `@ohos.uri`: a reference as RFC 3986 splits it. A part that is absent is null.
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { describeValue } from '../../base/text.js';
import { platformError } from '../../platform/platform-error.js';

const PARTS = /^(?:([a-z][a-z\d+.-]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/i;
const AUTHORITY = /^(?:(.*)@)?(.*?)(?::(\d*))?$/;

type Part = string | null;

const decoded = (part: Part): Part => part && unescape(part);

export class URI {
  readonly scheme: Part;
  readonly encodedSSP: string;
  readonly encodedAuthority: Part;
  readonly encodedUserInfo: Part;
  readonly host: Part;
  /** `'-1'` if there is none. */
  readonly port: string;
  readonly encodedPath: Part;
  readonly encodedQuery: Part;
  readonly encodedFragment: Part;
  readonly ssp: string;
  readonly authority: Part;
  readonly userInfo: Part;
  readonly path: Part;
  readonly query: Part;
  readonly fragment: Part;
  readonly #text: string;

  constructor(uri: string) {
    const parts = typeof uri === 'string' && /^[^\s"<>\\^`{|}]+$/.test(uri) && PARTS.exec(uri);
    if (!parts) {
      const hint = `A URI is a text in which spaces and the like are encoded, unlike ${describeValue(uri)}.`;
      throw platformError(10200002, 'Invalid uri string.', { id: 'invalid-uri', hint });
    }
    const [, scheme, ssp = '', authority, path, query, fragment] = parts;
    const [, userInfo, host, port] = AUTHORITY.exec(authority ?? '')!;
    const isOpaque = scheme !== undefined && !ssp.startsWith('/');
    this.#text = uri;
    this.scheme = scheme ?? null;
    this.host = host || null;
    this.port = port || '-1';
    this.ssp = unescape((this.encodedSSP = ssp));
    this.authority = decoded((this.encodedAuthority = authority || null));
    this.userInfo = decoded((this.encodedUserInfo = userInfo || null));
    this.path = decoded((this.encodedPath = (!isOpaque && path) || null));
    this.query = decoded((this.encodedQuery = (!isOpaque && query) || null));
    this.fragment = decoded((this.encodedFragment = fragment || null));
  }

  static createFromParts(scheme: string, ssp: string, fragment: string): URI {
    const end = fragment ? `#${encodeURIComponent(fragment)}` : '';
    return new URI(`${scheme}:${encodeURIComponent(ssp)}${end}`);
  }

  toString = (): string => this.#text;
  equalsTo = (other: URI): boolean => String(other) === this.#text;
  equals = this.equalsTo;
  checkIsAbsolute = (): boolean => this.scheme !== null;
  checkRelative = (): boolean => this.scheme === null;
  checkOpaque = (): boolean => this.scheme !== null && !this.encodedSSP.startsWith('/');
  checkHierarchical = (): boolean => !this.checkOpaque();
  normalize = (): URI => this.#with(this.encodedPath && posix.normalize(this.encodedPath));
  getSegment = (): string[] =>
    (this.encodedPath ?? '')
      .split('/')
      .filter(Boolean)
      .map((part) => unescape(part));
  getLastSegment = (): string => this.getSegment().at(-1) ?? '';
  addSegment = (segment: string): URI => this.addEncodedSegment(encodeURIComponent(segment));
  addEncodedSegment = (segment: string): URI =>
    this.#with(`${(this.encodedPath ?? '').replace(/\/$/, '')}/${segment}`);
  getQueryValue = (key: string): Part => this.#params.get(key);
  getQueryValues = (key: string): string[] => this.#params.getAll(key);
  getQueryNames = (): string[] => [...new Set(this.#params.keys())];
  clearQuery = (): URI => this.#with(this.encodedPath, null);

  getBooleanQueryValue(key: string, defaultValue: boolean): boolean {
    const value = this.getQueryValue(key);
    return value === null ? defaultValue : !/^(false|0)$/i.test(value);
  }

  addQueryValue(key: string, value: string): URI {
    const pair = `${encodeURIComponent(key)}=${encodeURIComponent(value)}`;
    return this.#with(this.encodedPath, this.encodedQuery ? `${this.encodedQuery}&${pair}` : pair);
  }

  get #params(): URLSearchParams {
    return new URLSearchParams(this.encodedQuery ?? '');
  }

  #with(path: Part, query = this.encodedQuery): URI {
    if (this.checkOpaque()) return this;
    const authority = this.encodedSSP.startsWith('//') && `//${this.encodedAuthority ?? ''}`;
    const { scheme, encodedFragment: fragment } = this;
    const parts = [
      scheme && `${scheme}:`,
      authority,
      path,
      query && `?${query}`,
      fragment && `#${fragment}`,
    ];
    return new URI(parts.filter(Boolean).join(''));
  }
}
