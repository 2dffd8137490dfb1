import { MAX_KEY_BYTES, MAX_VALUE_BYTES } from '../engine/limits.js';

/** The declared limits. As on a device, the last two are not enforced. */
export const Constants = Object.freeze({
  MAX_KEY_LENGTH: MAX_KEY_BYTES.single,
  MAX_VALUE_LENGTH: MAX_VALUE_BYTES,
  MAX_KEY_LENGTH_DEVICE: MAX_KEY_BYTES.device,
  MAX_STORE_ID_LENGTH: 128,
  MAX_QUERY_LENGTH: 512000,
  MAX_BATCH_SIZE: 128,
});

/** The type of the `Constants` object. */
export type Constants = Readonly<Record<keyof typeof Constants, number>>;

/** The type of a value or of a schema's field. Every number is stored as `DOUBLE`. */
export enum ValueType {
  STRING,
  INTEGER,
  FLOAT,
  BYTE_ARRAY,
  BOOLEAN,
  DOUBLE,
}

/** How sensitive a store's data is. Only stores with equal labels sync. */
export enum SecurityLevel {
  S1 = 2,
  S2 = 3,
  S3 = 5,
  S4 = 6,
}

/** Whether devices share each key, or each keep rows of their own. */
export enum KVStoreType {
  DEVICE_COLLABORATION,
  SINGLE_VERSION,
}

/** Which way a sync carries data. */
export enum SyncMode {
  PULL_ONLY,
  PUSH_ONLY,
  PUSH_PULL,
}

/** Whose changes a listener hears of. */
export enum SubscribeType {
  SUBSCRIBE_TYPE_LOCAL,
  SUBSCRIBE_TYPE_REMOTE,
  SUBSCRIBE_TYPE_ALL,
}

/** @internal S1 to S4, in order. */
export const SECURITY_LEVELS: readonly number[] = [
  SecurityLevel.S1,
  SecurityLevel.S2,
  SecurityLevel.S3,
  SecurityLevel.S4,
];

// A device's enums are frozen, and do not map numbers back to names.
for (const members of [ValueType, SecurityLevel, KVStoreType, SyncMode, SubscribeType]) {
  for (const name of Object.keys(members))
    if (/^\d/.test(name)) Reflect.deleteProperty(members, name);
  Object.freeze(members);
}
