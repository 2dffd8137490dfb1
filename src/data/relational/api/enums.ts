/** How sensitive a store's data is. A later open may raise the level but not lower it. */
export enum SecurityLevel {
  S1 = 1,
  S2 = 2,
  S3 = 3,
  S4 = 4,
}

/** What a write does when it breaks a constraint. */
export enum ConflictResolution {
  ON_CONFLICT_NONE = 0,
  ON_CONFLICT_ROLLBACK = 1,
  ON_CONFLICT_ABORT = 2,
  ON_CONFLICT_FAIL = 3,
  ON_CONFLICT_IGNORE = 4,
  ON_CONFLICT_REPLACE = 5,
}

/** When a transaction takes the write lock. */
export enum TransactionType {
  DEFERRED = 0,
  IMMEDIATE = 1,
  EXCLUSIVE = 2,
}

/** What a cell holds. */
export enum ColumnType {
  NULL = 0,
  INTEGER = 1,
  REAL = 2,
  TEXT = 3,
  BLOB = 4,
  ASSET = 5,
  ASSETS = 6,
  FLOAT_VECTOR = 7,
  UNLIMITED_INT = 8,
}

/** What opening did about a damaged database. */
export enum RebuildType {
  NONE = 0,
  REBUILT = 1,
  REPAIRED = 2,
}

/** The state of an asset. */
export enum AssetStatus {
  ASSET_NORMAL = 1,
  ASSET_INSERT = 2,
  ASSET_UPDATE = 3,
  ASSET_DELETE = 4,
  ASSET_ABNORMAL = 5,
  ASSET_DOWNLOADING = 6,
  ASSET_TO_DOWNLOAD = 7,
}

/** The cipher that a store asks for. */
export enum EncryptionAlgo {
  AES_256_GCM = 0,
  AES_256_CBC = 1,
  PLAIN_TEXT = 2,
}

/** The page checksum that a store asks for. */
export enum HmacAlgo {
  SHA1 = 0,
  SHA256 = 1,
  SHA512 = 2,
}

/** The key derivation that a store asks for. */
export enum KdfAlgo {
  KDF_SHA1 = 0,
  KDF_SHA256 = 1,
  KDF_SHA512 = 2,
}

/** The tokenizer for full-text search. */
export enum Tokenizer {
  NONE_TOKENIZER = 0,
  ICU_TOKENIZER = 1,
  CUSTOM_TOKENIZER = 2,
}

/** Whose changes a `dataChange` listener hears. */
export enum SubscribeType {
  SUBSCRIBE_TYPE_REMOTE = 0,
  SUBSCRIBE_TYPE_CLOUD = 1,
  SUBSCRIBE_TYPE_CLOUD_DETAILS = 2,
  SUBSCRIBE_TYPE_LOCAL_DETAILS = 5,
}

/** Whether rows or assets changed. */
export enum ChangeType {
  DATA_CHANGE = 0,
  ASSET_CHANGE = 1,
}
