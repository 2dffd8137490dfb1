import type { AsyncCallback } from '../../../platform/platform-error.js';
import type { BaseContext } from '../../../system/ability/base-context.js';
import type * as current from '../../relational/api/api.js';

export { RdbPredicates } from '../../relational/api/rdb-predicates.js';

export const SyncMode = Object.freeze({ SYNC_MODE_PUSH: 0, SYNC_MODE_PULL: 1 });
export type SyncMode = number;

export const SubscribeType = Object.freeze({ SUBSCRIBE_TYPE_REMOTE: 0 });
export type SubscribeType = number;

export type ValueType = number | string | boolean;
export type ValuesBucket = Record<string, ValueType | Uint8Array | null>;

export interface StoreConfig {
  name: string;
  encrypt?: boolean;
}

/** Off a row, or for a column that is not there, its getters give an empty value. */
export type ResultSet = Pick<
  current.ResultSet,
  | 'columnNames'
  | 'columnCount'
  | 'rowCount'
  | 'rowIndex'
  | 'isAtFirstRow'
  | 'isAtLastRow'
  | 'isEnded'
  | 'isStarted'
  | 'isClosed'
  | 'getColumnIndex'
  | 'getColumnName'
  | 'goTo'
  | 'goToRow'
  | 'goToFirstRow'
  | 'goToLastRow'
  | 'goToNextRow'
  | 'goToPreviousRow'
  | 'getBlob'
  | 'getString'
  | 'getLong'
  | 'getDouble'
  | 'isColumnNull'
  | 'close'
>;

export type RdbStore = Pick<
  current.RdbStore,
  | 'insert'
  | 'batchInsert'
  | 'update'
  | 'delete'
  | 'query'
  | 'querySql'
  | 'executeSql'
  | 'beginTransaction'
  | 'commit'
  | 'rollBack'
  | 'setDistributedTables'
  | 'obtainDistributedTableName'
  | 'sync'
  | 'on'
  | 'off'
>;

export declare function getRdbStore(
  context: BaseContext,
  config: StoreConfig,
  version: number,
): Promise<RdbStore>;
export declare function getRdbStore(
  context: BaseContext,
  config: StoreConfig,
  version: number,
  callback: AsyncCallback<RdbStore>,
): void;
export declare function getRdbStore(config: StoreConfig, version: number): Promise<RdbStore>;
export declare function getRdbStore(
  config: StoreConfig,
  version: number,
  callback: AsyncCallback<RdbStore>,
): void;

export declare function deleteRdbStore(context: BaseContext, name: string): Promise<void>;
export declare function deleteRdbStore(
  context: BaseContext,
  name: string,
  callback: AsyncCallback<void>,
): void;
export declare function deleteRdbStore(name: string): Promise<void>;
export declare function deleteRdbStore(name: string, callback: AsyncCallback<void>): void;
