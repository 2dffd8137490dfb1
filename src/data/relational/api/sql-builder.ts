// Spells statements as a device does, because apps see them in statistics and SqlInfo.
import { compareUtf8 } from '../../../base/text.js';
import { ASSET_STATUS } from '../storage/assets.js';
import { RelationalError } from '../storage/relational-error.js';
import { type AppValue, isAsset } from '../storage/values.js';
import type { Row } from './arguments.js';
import type { Conditions } from './conditions.js';
import { ConflictResolution } from './enums.js';

export interface Sql {
  readonly sql: string;
  readonly args: AppValue[];
  /** How `perfStat` shows a statement of a batch: shortened, or, after the first, not at all. */
  readonly summary?: readonly string[];
}

/** The rows that an update or delete applies to. */
export interface Target {
  readonly table: string;
  /** Empty, or a WHERE clause. */
  readonly where: string;
  readonly args: AppValue[];
}

const MAX_PARAMETERS = 32_766;
const ON_CONFLICT = ['', ' OR ROLLBACK', ' OR ABORT', ' OR FAIL', ' OR IGNORE', ' OR REPLACE'];

export function targetOf({ table, where, args }: Conditions): Target {
  return { table, where: where && ` WHERE ${where}`, args };
}

export function selectSql(conditions: Conditions, columns: readonly string[]): Sql {
  const list = columns.length > 0 ? `${columns.filter(Boolean).join(', ')} ` : '*';
  const distinct = conditions.distinct ? 'DISTINCT ' : '';
  return {
    sql: `SELECT ${distinct}${list} FROM ${conditions.table}${conditions.clauses}`,
    args: conditions.args,
  };
}

export function insertSql(table: string, row: Row, conflict: ConflictResolution): Sql {
  checkNotEmpty(row);
  if (
    conflict === ConflictResolution.ON_CONFLICT_REPLACE &&
    row.some(([, value]) => Array.isArray(value))
  ) {
    throw new RelationalError(
      'other',
      'A row with a list of assets cannot be inserted with ON_CONFLICT_REPLACE. Update it instead.',
    );
  }
  const columns = row.map(([column]) => column);
  return {
    sql: `INSERT${ON_CONFLICT[conflict]} INTO ${table}(${columns.join()}) VALUES ${placeholders(row.length)}`,
    args: row.map(([, value]) => asInserted(value)),
  };
}

/** As many statements as SQLite's limit on parameters makes necessary. A missing column is NULL. */
export function batchInsertSql(
  table: string,
  rows: readonly Row[],
  conflict: ConflictResolution,
): Sql[] {
  const columns = [...new Set(rows.flatMap((row) => row.map(([column]) => column)))].sort(
    compareUtf8,
  );
  checkNotEmpty(columns);
  const head = `INSERT${ON_CONFLICT[conflict]} INTO ${table} (${columns.join()}) VALUES `;
  const rowsPerStatement = Math.max(Math.floor(MAX_PARAMETERS / columns.length), 1);
  const tuple = placeholders(columns.length);
  const statements: Sql[] = [];
  for (let start = 0; start < rows.length; start += rowsPerStatement) {
    const chunk = rows.slice(start, start + rowsPerStatement).map((row) => new Map(row));
    statements.push({
      sql: head + chunk.map(() => tuple).join(),
      summary:
        start > 0 ? [] : [rows.length > 1 ? `${head}${tuple},...,${rows.length}` : head + tuple],
      args: chunk.flatMap((row) => columns.map((column) => asInserted(row.get(column) ?? null))),
    });
  }
  return statements;
}

/** `assign` gives the expression for a column that is not simply set. */
export function updateSql(
  target: Target,
  row: Row,
  conflict: ConflictResolution,
  assign: (column: string, value: AppValue) => Sql | undefined,
): Sql {
  checkNotEmpty(row);
  const parts = row.map(([column, value]) => ({
    column,
    ...(assign(column, value) ?? { sql: '?', args: [value] }),
  }));
  const assignments = parts.map(({ column, sql }) => `${column}=${sql}`).join();
  return {
    sql: `UPDATE${ON_CONFLICT[conflict]} ${target.table} SET ${assignments}${target.where}`,
    args: [...parts.flatMap(({ args }) => args), ...target.args],
  };
}

export function deleteSql({ table, where, args }: Target): Sql {
  return { sql: `DELETE FROM ${table}${where}`, args };
}

function placeholders(count: number): string {
  return `(${'?,'.repeat(count - 1)}?)`;
}

function asInserted(value: AppValue): AppValue {
  const status = ASSET_STATUS.INSERT;
  if (Array.isArray(value)) return value.map((asset) => ({ ...asset, status }));
  return isAsset(value) ? { ...value, status } : value;
}

function checkNotEmpty(columns: readonly unknown[]): void {
  if (columns.length > 0) return;
  throw new RelationalError(
    'other',
    'Every value in the ValuesBucket is undefined. Use null for NULL.',
  );
}
