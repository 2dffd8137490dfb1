// Cloud sync is not emulated, but code that names its types must still load and compile.
import type { RdbPredicates } from './rdb-predicates.js';

/** The direction of a sync between devices, or the rule of one with the cloud. */
export enum SyncMode {
  SYNC_MODE_PUSH = 0,
  SYNC_MODE_PULL = 1,
  SYNC_MODE_TIME_FIRST = 4,
  SYNC_MODE_NATIVE_FIRST = 5,
  SYNC_MODE_CLOUD_FIRST = 6,
}

/** The stage of a cloud sync. */
export enum Progress {
  SYNC_BEGIN = 0,
  SYNC_IN_PROGRESS = 1,
  SYNC_FINISH = 2,
}

/** The outcome of a cloud sync. */
export enum ProgressCode {
  SUCCESS = 0,
  UNKNOWN_ERROR = 1,
  NETWORK_ERROR = 2,
  CLOUD_DISABLED = 3,
  LOCKED_BY_OTHERS = 4,
  RECORD_LIMIT_EXCEEDED = 5,
  NO_SPACE_FOR_ASSET = 6,
  BLOCKED_BY_NETWORK_STRATEGY = 7,
  STOP_CLOUD_SYNC = 8,
}

/** The outcome of a sync with one device. */
export enum SyncResultCode {
  SUCCESS = 0,
  FAIL = 1,
  OFFLINE = 2,
  INVALID_ARGS = 3,
  DISTRIBUTED_TABLE_NOT_SET = 4,
  TABLE_FIELD_MISMATCH = 5,
  DISTRIBUTED_SCHEMA_MISMATCH = 6,
  BUSY = 7,
  CORRUPTED = 8,
  TIMEOUT = 9,
  SCHEMA_CHANGED = 10,
  CONSTRAINT_VIOLATION = 11,
}

/** What a distributed table syncs with. */
export enum DistributedType {
  DISTRIBUTED_DEVICE = 0,
  DISTRIBUTED_CLOUD = 1,
}

/** Whether the rows of each device are kept apart. */
export enum DistributedTableType {
  DEVICE_COLLABORATION = 0,
  SINGLE_VERSION = 1,
}

/** Which of two versions of an asset is kept. */
export enum AssetConflictPolicy {
  CONFLICT_POLICY_DEFAULT = 0,
  CONFLICT_POLICY_TIME_FIRST = 1,
  CONFLICT_POLICY_TEMP_PATH = 2,
}

/** Where a row came from. */
export enum Origin {
  LOCAL = 0,
  CLOUD = 1,
  REMOTE = 2,
}

/** The hidden columns of a cloud table. */
export enum Field {
  CURSOR_FIELD = '#_cursor',
  ORIGIN_FIELD = '#_origin',
  DELETED_FLAG_FIELD = '#_deleted_flag',
  DATA_STATUS_FIELD = '#_data_status',
  OWNER_FIELD = '#_cloud_owner',
  PRIVILEGE_FIELD = '#_cloud_privilege',
  SHARING_RESOURCE_FIELD = '#_sharing_resource_field',
}

/** A primary key. */
export type PRIKeyType = number | string;

/** A moment. */
export type UTCTime = Date;

/** When each row last changed. */
export type ModifyTime = Map<PRIKeyType, UTCTime>;

/** Row counts of one direction of a cloud sync. */
export interface Statistic {
  total: number;
  successful: number;
  failed: number;
  remained: number;
}

/** The progress of one table. */
export interface TableDetails {
  upload: Statistic;
  download: Statistic;
}

/** The progress of a cloud sync. */
export interface ProgressDetails {
  schedule: Progress;
  code: ProgressCode;
  message?: string;
  details: Record<string, TableDetails>;
}

/** The options of `setDistributedTables`. */
export interface DistributedConfig {
  autoSync: boolean;
  asyncDownloadAsset?: boolean;
  enableCloud?: boolean;
  tableType?: DistributedTableType;
  assetConflictPolicy?: AssetConflictPolicy;
  assetTempPath?: string;
  assetDownloadOnDemand?: boolean;
  autoSyncSwitch?: boolean;
}

/** The options of `cloudSyncEx`. */
export interface CloudSyncConfig {
  mode: SyncMode;
  enablePredicate?: boolean;
  predicate?: RdbPredicates;
}

/** How a sync with one device ended. */
export interface SyncResult {
  readonly device: string;
  readonly code: SyncResultCode;
  readonly message: string;
}
