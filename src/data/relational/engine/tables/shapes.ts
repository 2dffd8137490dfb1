import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import { type ColumnShape, hasTable, type Shape } from './bookkeeping.js';

/** The table's shape, or a sentence on why it cannot be distributed. */
export function shapeOf(connection: Connection, table: string): Shape | string {
  if (!hasTable(connection, table)) return 'There is no such table. Create it first.';
  const rows = connection.rows(
    `SELECT name, type, "notnull", dflt_value, pk FROM pragma_table_info(?, 'main')`,
    [table],
  );
  const keys = rows.filter((row) => row[4] !== 0n).map(([name]) => String(name));
  const columns = rows.map(([name, type, notNull, fallback]) => ({
    name: String(name),
    type: String(type).toUpperCase(),
    notNull: notNull === 1n,
    fallback: fallback === null ? null : String(fallback),
  }));
  const [kind] = connection.rows(
    `SELECT wr, type FROM pragma_table_list WHERE schema = 'main' AND name = ? COLLATE NOCASE`,
    [table],
  );
  if (keys.length > 1) return 'Its primary key has several columns. Give it one, or none.';
  if (kind?.[0] === 1n) return 'It is a WITHOUT ROWID table.';
  if (kind?.[1] !== 'table') return 'It is a virtual table.';
  if (columnOf({ columns }, '_rowid_')) return 'It has a column named _rowid_.';
  return { columns, key: keys[0] ?? null };
}

export function columnOf(
  { columns }: Pick<Shape, 'columns'>,
  name: string,
): ColumnShape | undefined {
  return columns.find((column) => isSameName(column.name, name));
}

export function isSameName(name: string | null, other: string | null): boolean {
  return name?.toLowerCase() === other?.toLowerCase();
}

/** Why a device does not take `after` for `before` with columns added, if it does not. */
export function upgradeProblem(before: Shape, after: Shape): string | undefined {
  if (!isSameName(before.key, after.key)) return 'the primary key differs';
  for (const column of before.columns) {
    const other = columnOf(after, column.name);
    const problem = other ? difference(column, other) : 'is missing from one';
    if (problem) return `the column ${quote(column.name)} ${problem}`;
  }
  const required = after.columns.find(
    ({ name, notNull, fallback }) => notNull && fallback === null && !columnOf(before, name),
  );
  return (
    required &&
    `only one has the column ${quote(required.name)}, which is NOT NULL and has no default`
  );
}

/** `INTEGER PRIMARY KEY DESC` makes a key that is not the row id, and so has an index. */
export function hasLooseKey(connection: Connection, table: string, shape: Shape): boolean {
  if (shape.key === null || columnOf(shape, shape.key)?.type !== 'INTEGER') return false;
  const sql = `SELECT 1 FROM pragma_index_list(?, 'main') WHERE origin = 'pk'`;
  return connection.rows(sql, [table]).length > 0;
}

function difference(one: ColumnShape, other: ColumnShape): string | undefined {
  if (one.type !== other.type)
    return `is both ${one.type || 'untyped'} and ${other.type || 'untyped'}`;
  if (one.notNull !== other.notNull) return 'is NOT NULL in only one';
  const [own, theirs] = [one, other].map(({ fallback }) =>
    fallback === null ? 'no default' : `the default ${fallback.replace(/^null$/i, 'NULL')}`,
  );
  return own === theirs ? undefined : `has both ${own} and ${theirs}`;
}
