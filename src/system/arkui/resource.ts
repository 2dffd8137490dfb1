import { MODULE_NAME } from '../ability/app-info.js';

/** A reference to a resource of the app. The emulator does not look it up. */
export interface Resource {
  readonly bundleName: string;
  readonly moduleName: string;
  readonly id: number;
  readonly type?: number;
  /** The name as it was written, then the arguments. */
  readonly params?: unknown[];
}

const TYPE_CODES = new Map([
  ['color', 10001],
  ['float', 10002],
  ['string', 10003],
  ['plural', 10004],
  ['boolean', 10005],
  ['intarray', 10006],
  ['integer', 10007],
  ['pattern', 10008],
  ['strarray', 10009],
  ['media', 20000],
  ['rawfile', 30000],
  ['symbol', 40000],
]);

export function resource(bundleName: string, kind: string, params: unknown[]): Resource {
  return { bundleName, moduleName: MODULE_NAME, id: -1, type: TYPE_CODES.get(kind), params };
}
