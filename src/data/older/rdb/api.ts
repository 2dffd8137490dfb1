import type { AsyncMethod } from '../../../platform/async-method.js';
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

/** The context may be left out, as apps of the FA model did. */
type InContext<Args extends unknown[], T> = AsyncMethod<[context: BaseContext, ...Args], T> &
  AsyncMethod<Args, T>;

export declare const getRdbStore: InContext<[config: StoreConfig, version: number], RdbStore>;
export declare const deleteRdbStore: InContext<[name: string], void>;
