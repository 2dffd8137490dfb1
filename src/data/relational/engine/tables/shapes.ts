import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import { quoteName } from '../../storage/statement.js';
import { type ColumnShape, hasTable, type Shape } from './bookkeeping.js';

/** The table's shape, or a sentence on why it cannot be distributed. */
export function shapeOf(connection: Connection, table: string): Shape | string {
  if (!hasTable(connection, table)) return 'There is no such table. Create it first.';
  const { rows } = connection.select(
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
  const [kind] = connection.select(
    `SELECT wr, type FROM pragma_table_list WHERE schema = 'main' AND name = ? COLLATE NOCASE`,
    [table],
  ).rows;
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
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

/** The SQL that names a row. */
export function keyOf({ key }: Shape): string {
  return key === null ? '_rowid_' : quoteName(key);
}

/** Why rows of the shape `from` do not fit a table of the shape `to`, if they do not. */
export function misfit(from: Shape, to: Shape): string | undefined {
  if (from.key?.toLowerCase() !== to.key?.toLowerCase()) return 'the primary key differs';
  for (const { name, type, notNull, fallback } of to.columns) {
    const other = columnOf(from, name);
    if (other && other.type !== type)
      return `the column ${quote(name)} is both ${other.type} and ${type}`;
    if (!other && notNull && fallback === null) {
      return `only one has the column ${quote(name)}, which is NOT NULL and has no default`;
    }
  }
  return undefined;
}

/** An index, even an empty one, keeps VACUUM from renumbering the rows of a table without a key. */
export function keepRowIds(connection: Connection, table: string, indexName: string): void {
  connection.own(
    `CREATE INDEX IF NOT EXISTS main.${quoteName(indexName)} ON ${quoteName(table)}(0) WHERE 0`,
  );
}
