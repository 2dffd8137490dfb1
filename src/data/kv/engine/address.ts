const MAX_BUNDLE_NAME_LENGTH = 256;

/** A path as an app sees it, and the app in whose sandbox it lies. */
export interface AppPath {
  readonly app: string;
  readonly path: string;
}

/** Names one store of a device. */
export interface StoreAddress {
  readonly bundleName: string;
  readonly storeId: string;
  /** Set for a store opened with the `rootDir` option. Such a store never syncs. */
  readonly rootDir?: AppPath;
}

export const STORE_ID_RULE = '1 to 128 letters, digits or underscores';

export const BUNDLE_NAME_RULE = `1 to ${MAX_BUNDLE_NAME_LENGTH} printable ASCII characters, without / or ###`;

export function isStoreId(text: string): boolean {
  return /^\w{1,128}$/.test(text);
}

export function isBundleName(text: string): boolean {
  return text.length <= MAX_BUNDLE_NAME_LENGTH && /^[ -~]+$/.test(text) && !/\/|###/.test(text);
}
