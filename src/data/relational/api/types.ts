import type {
  AssetStatus,
  ChangeType,
  EncryptionAlgo,
  HmacAlgo,
  KdfAlgo,
  SecurityLevel,
  Tokenizer,
  TransactionType,
} from './enums.js';
import type { LiteResultSet } from './lite-result-set.js';

/** A file that belongs to a row. Its column must be declared `ASSET`. */
export interface Asset {
  name: string;
  uri: string;
  path: string;
  createTime: string;
  modifyTime: string;
  size: string;
  status?: AssetStatus;
}

/** Several files with distinct names. Their column must be declared `ASSETS`. */
export type Assets = Asset[];

/** What a cell can hold. A bigint needs an `UNLIMITED INT` column, a vector a `FLOATVECTOR`. */
export type ValueType =
  null | number | string | boolean | Uint8Array | Asset | Assets | Float32Array | bigint;

/** A row, by column name. */
export type ValuesBucket = Record<string, ValueType>;

/** A row, by column index. */
export type RowData = ValueType[];

/** Several rows, by column index. */
export type RowsData = RowData[];

/** Which database to open, and how. */
export interface StoreConfig {
  /** A file name, without a folder. */
  name: string;
  securityLevel: SecurityLevel;
  /** Counts only when the database is created. */
  encrypt?: boolean;
  /** Keeps the file in a folder that the app shares with its extensions. */
  dataGroupId?: string;
  /** A folder below `<databaseDir>/rdb`. */
  customDir?: string;
  /** Opens an existing database in this folder, read-only. */
  rootDir?: string;
  autoCleanDirtyData?: boolean;
  /** Start empty if the database is damaged. */
  allowRebuild?: boolean;
  /** Not emulated. */
  vector?: boolean;
  isReadOnly?: boolean;
  /** Not emulated. */
  pluginLibs?: string[];
  cryptoParam?: CryptoParam;
  tokenizer?: Tokenizer;
  /** False keeps the database in memory. */
  persist?: boolean;
  /** Not emulated. */
  enableSemanticIndex?: boolean;
}

/** An app's own key and cipher settings. An empty key asks the device for one. */
export interface CryptoParam {
  encryptionKey: Uint8Array;
  iterationCount?: number;
  encryptionAlgo?: EncryptionAlgo;
  hmacAlgo?: HmacAlgo;
  kdfAlgo?: KdfAlgo;
  cryptoPageSize?: number;
}

/** The options of `createTransaction`. */
export interface TransactionOptions {
  transactionType?: TransactionType;
}

/** What a write returns about each row that it changed. */
export interface ReturningConfig {
  /** One to four column names. */
  columns: string[];
  /** 1 to 32766; the default is 1024. */
  maxReturningCount?: number;
}

/** How many rows a write changed, and the columns it was asked to return. */
export interface Result {
  readonly changed: number;
  readonly resultSet: LiteResultSet;
}

/** The rows of one table that changed, by primary key or else by row id. */
export interface ChangeInfo {
  table: string;
  type: ChangeType;
  inserted: string[] | number[];
  updated: string[] | number[];
  deleted: string[] | number[];
}

/** A statement and its duration in microseconds. */
export interface SqlExecutionInfo {
  sql: string[];
  totalTime: number;
  waitTime: number;
  prepareTime: number;
  executeTime: number;
}

/** A statement that failed, with SQLite's own code and message. */
export interface ExceptionMessage {
  code: number;
  message: string;
  sql: string;
}

/** A statement and the values to bind to it. */
export interface SqlInfo {
  sql: string;
  args: ValueType[];
}
