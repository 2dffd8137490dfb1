/** What a preference can hold. An object, or an array of mixed types, is stored as its JSON. */
export type ValueType =
  number | string | boolean | number[] | string[] | boolean[] | Uint8Array | object | bigint;

/** The longest key, in UTF-8 bytes. */
export const MAX_KEY_LENGTH: number = 1024;

/** The longest string, `Uint8Array` or JSON text of an object, in bytes. */
export const MAX_VALUE_LENGTH: number = 16 * 1024 * 1024;

/** The engine behind a store. Only `XML` is emulated. */
export const StorageType = Object.freeze({ XML: 0, GSKV: 1 });

/** One of the values of {@link StorageType}. */
export type StorageType = (typeof StorageType)[keyof typeof StorageType];

/** Names a store, where a string is not enough. */
export interface Options {
  /** The name of the file: 1 to 255 bytes, without `/`. */
  name: string;
  /** Keeps the file in a folder that the app shares with its extensions. */
  dataGroupId?: string | null | undefined;
  /** The default is `XML`. */
  storageType?: StorageType | null | undefined;
}
