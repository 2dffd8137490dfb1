import { RelationalError } from '../storage/relational-error.js';
import { isAsset } from '../storage/values.js';
import {
  checkCount,
  invalid,
  type Row,
  toColumns,
  toConflict,
  toName,
  toRow,
} from './arguments.js';
import { CLASSIC, translating } from './calls.js';
import type { Conditions } from './conditions.js';
import type { ConflictResolution } from './enums.js';
import { conditionsOf, type RdbPredicates } from './rdb-predicates.js';
import { deleteSql, insertSql, selectSql, targetOf, updateSql } from './sql-builder.js';
import type { SqlInfo, ValuesBucket } from './types.js';

const MAX_NAME_BYTES = 256;
const MAX_COLUMNS = 1000;

/** The statement that `insert` would run. */
export function getInsertSqlInfo(
  table: string,
  values: ValuesBucket,
  conflict?: ConflictResolution,
): SqlInfo;
export function getInsertSqlInfo(...args: unknown[]): SqlInfo {
  return describe(args, 2, 3, () =>
    insertSql(short(toName('table', args[0])), shortRow(args[1]), toConflict(args[2])),
  );
}

/** The statement that `update` would run on a device. */
export function getUpdateSqlInfo(
  predicates: RdbPredicates,
  values: ValuesBucket,
  conflict?: ConflictResolution,
): SqlInfo;
export function getUpdateSqlInfo(...args: unknown[]): SqlInfo {
  return describe(args, 2, 3, () =>
    updateSql(
      targetOf(shortConditions(args[0])),
      shortRow(args[1]),
      toConflict(args[2]),
      (column, value) => {
        const merge = Array.isArray(value) ? 'merge_assets' : isAsset(value) && 'merge_asset';
        return merge ? { sql: `${merge}(${column}, ?)`, args: [value] } : undefined;
      },
    ),
  );
}

/** The statement that `delete` would run. */
export function getDeleteSqlInfo(predicates: RdbPredicates): SqlInfo;
export function getDeleteSqlInfo(...args: unknown[]): SqlInfo {
  return describe(args, 1, 1, () => deleteSql(targetOf(shortConditions(args[0]))));
}

/** The statement that `query` would run. */
export function getQuerySqlInfo(predicates: RdbPredicates, columns?: string[]): SqlInfo;
export function getQuerySqlInfo(...args: unknown[]): SqlInfo {
  return describe(args, 1, 2, () =>
    selectSql(shortConditions(args[0]), shortColumns(toColumns(args[1]))),
  );
}

/** These functions report every fault but a wrong number of arguments as 14800001. */
function describe(
  args: readonly unknown[],
  min: number,
  max: number,
  build: () => SqlInfo,
): SqlInfo {
  return translating(CLASSIC, () => {
    checkCount(args, min, max);
    try {
      return build();
    } catch (error) {
      throw error instanceof RelationalError ? invalid(error.message) : error;
    }
  });
}

function short(text: string): string {
  if (Buffer.byteLength(text) <= MAX_NAME_BYTES) return text;
  throw invalid(`A name or a WHERE clause may have at most ${MAX_NAME_BYTES} bytes here.`);
}

function shortColumns(columns: string[]): string[] {
  if (columns.length > MAX_COLUMNS) throw invalid(`There may be at most ${MAX_COLUMNS} columns.`);
  return columns.map(short);
}

function shortRow(values: unknown): Row {
  const row = toRow(values);
  shortColumns(row.map(([column]) => column));
  return row;
}

function shortConditions(predicates: unknown): Conditions {
  const conditions = conditionsOf(predicates);
  short(conditions.table);
  short(conditions.where);
  return conditions;
}
