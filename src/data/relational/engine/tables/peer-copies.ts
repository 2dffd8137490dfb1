// A peer's rows never enter the app's table: each peer has a copy of it, which only sync writes.
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Connection } from '../../storage/connection.js';
import { parseStatement, quoteName } from '../../storage/statement.js';
import {
  atomically,
  type ColumnShape,
  type Copy,
  entriesOf,
  type Marking,
  PREFIX,
  setEntry,
  type Shape,
} from './bookkeeping.js';
import { fromSent } from './sent-values.js';
import { columnOf, isSameName, shapeOf } from './shapes.js';
import type { Changes, Terms } from './table-messages.js';

export function copyNameOf(table: string, peerUuid: string, bundleName: string): string {
  const peer = createHash('sha256').update(`${peerUuid} ${bundleName}`).digest('hex');
  return `${PREFIX}${table}_${peer}`;
}

/** Creates a copy, or gives it the form that `copy` and the app's table need. */
export function prepareCopy(
  reader: Connection,
  writer: () => Connection,
  shape: Shape,
  copy: Copy,
): void {
  const [before] = entriesOf(reader, 'copy', copy.name);
  if (isDeepStrictEqual(before, copy) && hasForm(reader, copy, shape)) return;
  // A column that the sender has no more would keep its old values for ever.
  const keepsRows =
    (before?.hasLooseKey ?? false) === copy.hasLooseKey &&
    (before?.columns ?? []).every((name) => copy.columns?.includes(name));
  const connection = writer();
  atomically(connection, () => {
    setEntry(connection, 'copy', copy.name, copy);
    if (!keepsRows || !hasForm(connection, copy, shape)) remake(connection, copy, shape, keepsRows);
  });
}

/** After the app's table has changed. */
export function reshapeCopies(connection: Connection, marking: Marking, keepsRows: boolean): void {
  for (const copy of copiesOf(connection, marking.table)) {
    if (!hasForm(connection, copy, marking.shape))
      remake(connection, copy, marking.shape, keepsRows);
  }
}

export function copiesOf(connection: Connection, table: string): Copy[] {
  return entriesOf(connection, 'copy').filter((copy) => isSameName(copy.table, table));
}

export function applyChanges(
  connection: Connection,
  name: string,
  { columns }: Terms,
  { rows, removed }: Changes,
): void {
  const copy = `main.${quoteName(name)}`;
  const remove = parseStatement(`DELETE FROM ${copy} WHERE _rowid_ = ?`);
  const into = `REPLACE INTO ${copy}(_rowid_, ${columns.map(quoteName).join()})`;
  atomically(connection, () => {
    for (const id of removed) connection.execute(remove, [BigInt(id)]);
    for (const [id, sent] of rows) {
      const values = sent.map(fromSent);
      const marks = values.map((value, at) =>
        sent[at]?.[0] === 'text' && typeof value !== 'string' ? 'CAST(? AS TEXT)' : '?',
      );
      connection.execute(parseStatement(`${into} VALUES (?, ${marks.join()})`), [
        BigInt(id),
        ...values,
      ]);
    }
  });
}

function hasForm(connection: Connection, copy: Copy, shape: Shape): boolean {
  const sql = 'SELECT 1 FROM main.sqlite_master WHERE sql = ? COLLATE NOCASE';
  return connection.rows(sql, [`CREATE TABLE ${formOf(copy, shape)}`]).length > 0;
}

function remake(connection: Connection, copy: Copy, shape: Shape, keepsRows: boolean): void {
  const [table, aside] = [`main.${quoteName(copy.name)}`, `temp.${PREFIX}rows`];
  const before = keepsRows && shapeOf(connection, copy.name);
  const kept =
    typeof before === 'object' &&
    before.columns.filter(({ name }) => columnOf(shape, name)).map(({ name }) => quoteName(name));
  if (kept)
    connection.own(
      `CREATE TABLE ${aside} AS SELECT _rowid_ AS ${PREFIX}id, ${kept.join()} FROM ${table}`,
    );
  connection.own(`DROP TABLE IF EXISTS ${table}`);
  connection.own(`CREATE TABLE main.${formOf(copy, shape)}`);
  if (!kept) return;
  connection.own(`REPLACE INTO ${table}(_rowid_, ${kept.join()}) SELECT * FROM ${aside}`);
  connection.own(`DROP TABLE ${aside}`);
}

function formOf({ name, hasLooseKey }: Copy, { columns, key }: Shape): string {
  // With DESC, SQLite does not make an INTEGER key the row id.
  const asKey = hasLooseKey ? ' PRIMARY KEY DESC' : ' PRIMARY KEY';
  const parts = columns.map((column) => definitionOf(column) + (column.name === key ? asKey : ''));
  return `${quoteName(name)}(${parts.join(', ')})`;
}

function definitionOf({ name, type, fallback }: ColumnShape): string {
  // A lone word or quoted text is a value here, where in brackets it would be a column.
  const value = fallback === null || /^(\w+|"[^]*")$/.test(fallback) ? fallback : `(${fallback})`;
  // Outside a STRICT table, ANY would turn text into numbers.
  return `${quoteName(name)} ${type === 'ANY' ? '' : type}${value === null ? '' : ` DEFAULT ${value}`}`;
}
