import {
  changeRows,
  listTables,
  readVersion,
  selectRows,
} from '../../data/relational/engine/browse.js';
import { tableRoles } from '../../data/relational/engine/tables/peer-tables.js';
import { parseStatement, quoteName } from '../../data/relational/storage/statement.js';
import type { AppValue } from '../../data/relational/storage/values.js';
import {
  type AnswerOf,
  PAGE_SIZE,
  type Preview,
  type TablePage,
  type TableView,
} from '../protocol.js';
import { failureOf, Refusal } from '../refused-request.js';
import type { Located } from './sources.js';
import { previewOf, previewOfText, textOf } from './values.js';

type Database = Located<'relationalStore'>;

/** A recursive query may have no end, and SQLite runs on the devices' own thread. */
const MAX_QUERY_ROWS = 100_000;
const CHANGING_VERBS = ['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'CREATE', 'ALTER', 'DROP'];

/** A page of the query, or else of the table; of the first table if there is no such table. */
export function readTable(database: Database, view: TableView): TablePage {
  checkReadable(database);
  const { device, address } = database;
  const version = readVersion(device, address);
  const roles = tableRoles(device, address);
  const tables = listTables(device, address)
    .map(({ name }) => name)
    .filter((name) => roles.get(name)?.role !== 'bookkeeping')
    .sort((a, b) => Number(roles.get(a)?.role === 'copy') - Number(roles.get(b)?.role === 'copy'));
  const distributed = [...roles].flatMap(([name, role]) => {
    if (role.role === 'copy') return { name, table: role.table, peer: role.peer.name };
    return role.role === 'distributed' ? { name, table: name } : [];
  });
  const table = tables.includes(view.table) ? view.table : tables[0];
  const empty = { version, tables, distributed, table, columns: [], rows: [], total: 0 };
  if (table === undefined && view.sql === '') return empty;
  try {
    const { columns, rows, total } = select(database, { ...view, table: table ?? '' });
    return {
      ...empty,
      columns: columns.map(({ name, type }) => ({ name, type: type ?? '' })),
      rows: rows.map((row) => row.map(previewOfCell)),
      total,
    };
  } catch (error) {
    return { ...empty, failure: failureOf(error) };
  }
}

/** The whole of one cell in the first row of `view`. */
export function readCell(database: Database, view: TableView, column: number): AnswerOf<'cell'> {
  const value = select(database, view).rows[0]?.[column];
  if (value === undefined) throw new Refusal(404, 'This row is no longer there.');
  return textOfCell(value);
}

/** Runs a statement that changes something. A query is left to `readTable`, which repeats it. */
export function runSql(database: Database, sql: string): AnswerOf<'sql'> {
  checkReadable(database);
  const statement = parseStatement(sql);
  if (statement.isFollowedByMore) throw new Refusal(422, 'Run one statement at a time.');
  if (!CHANGING_VERBS.includes(statement.verb)) return {};
  return { changes: changeRows(database.device, database.address, statement) };
}

function checkReadable({ address }: Database): void {
  if (address.readable) return;
  throw new Refusal(
    422,
    "This database is encrypted with the app's own key.",
    'It can be read while the app has it open.',
  );
}

function select(
  { device, address }: Database,
  { table, sql, search, sortBy, descending, offset }: TableView,
): ReturnType<typeof selectRows> & { total: number } {
  const run = (text: string, args?: string[]): ReturnType<typeof selectRows> =>
    selectRows(device, address, text, args);
  const { verb, text } = parseStatement(sql);
  if (sql !== '' && !['SELECT', 'WITH', 'VALUES'].includes(verb)) {
    // A report, such as a PRAGMA's, cannot be part of another query.
    if (text.includes('=') && verb === 'PRAGMA')
      throw new Refusal(422, 'A PRAGMA can be read here, but not set.');
    const { columns, rows } = run(text);
    return { columns, rows: rows.slice(offset, offset + PAGE_SIZE), total: rows.length };
  }
  const source = sql
    ? `(SELECT * FROM (${text}) LIMIT ${MAX_QUERY_ROWS})`
    : `main.${quoteName(table)}`;
  const { columns } = run(`SELECT * FROM ${source} LIMIT 0`);
  const tests = columns
    .map(({ name }) => quoteName(name))
    .map((name) => `(typeof(${name}) <> 'blob' AND instr(lower(${name}), lower(?1)))`);
  const from = `FROM ${source} ${search && `WHERE ${tests.join(' OR ')}`}`;
  const args = search ? [search] : [];
  const sorts = sortBy > 0 && sortBy <= columns.length;
  const order = sorts ? `ORDER BY ${sortBy} ${descending ? 'DESC' : 'ASC'}` : '';
  return {
    ...run(`SELECT * ${from} ${order} LIMIT ${PAGE_SIZE} OFFSET ${offset}`, args),
    total: Number(run(`SELECT count(*) ${from}`, args).rows[0]?.[0]),
  };
}

function previewOfCell(value: AppValue): Preview {
  if (value instanceof Uint8Array) return previewOf(value);
  const { type, text } = textOfCell(value);
  return previewOfText(type, text);
}

function textOfCell(value: AppValue): AnswerOf<'cell'> {
  if (value === null) return { type: 'null', text: 'NULL' };
  if (typeof value === 'bigint') return { type: 'number', text: String(value) };
  if (typeof value !== 'object' || value instanceof Uint8Array) return textOf(value);
  if (value instanceof Float32Array) return { type: 'vector', text: `[${value.join(', ')}]` };
  return { type: 'asset', text: JSON.stringify(value) };
}
