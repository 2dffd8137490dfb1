import { quote } from '../base/text.js';
import { nextTurn } from '../base/time.js';
import { Connection } from '../data/relational/storage/connection.js';
import { fileSource } from '../data/relational/storage/copies.js';
import {
  createdKind,
  isKeyword,
  parseStatement,
  quoteName,
  type Statement,
} from '../data/relational/storage/statement.js';
import { RawText, readCell } from './cells.js';
import type { Place } from './place.js';
import { readInteger } from './values.js';

const TABLES = ['TABLE', 'VIRTUAL'];
const KINDS = [...TABLES, 'INDEX', 'UNIQUE', 'VIEW', 'TRIGGER'];
const ROWS_PER_TURN = 1000;

/** Makes a database from its description, and resolves to its number of rows. */
export async function buildTables(
  given: Record<'version' | 'schema' | 'tables', Place>,
  location: string,
): Promise<number> {
  const version = given.version.optional((at) => readInteger(at, 32)) ?? 0;
  const schema = Array.from(given.schema.items(), (place) => ({
    place,
    sql: readDefinition(place),
  }));
  const tables = given.tables.distinct(
    'table',
    (place) => place.members('name', 'columns', 'rows'),
    ({ name }) => name.text().toLowerCase(),
  );
  const connection = new Connection(fileSource(location, ''), 'write');
  const define = (areTables: boolean): void => {
    for (const { place, sql } of schema) {
      if (TABLES.includes(createdKind(sql.tokens) ?? '') !== areTables) continue;
      place.check(() => connection.execute(sql, []));
    }
  };
  try {
    connection.exec(`BEGIN; PRAGMA user_version = ${version}`);
    define(true);
    let rows = 0;
    for (const table of tables) rows += await fill(connection, table);
    // After the rows, which were dumped with the work of the triggers done.
    define(false);
    connection.exec('COMMIT; PRAGMA wal_checkpoint(TRUNCATE)');
    return rows;
  } finally {
    connection.close();
  }
}

function readDefinition(place: Place): Statement {
  const statement = parseStatement(place.text());
  const { tokens, isFollowedByMore } = statement;
  const runsQuery =
    isKeyword(tokens[1], 'TABLE') && tokens.some((token) => isKeyword(token, 'SELECT', 'VALUES'));
  if (statement.verb === 'CREATE' && isKeyword(tokens[1], ...KINDS)) {
    if (!isFollowedByMore && !runsQuery) return statement;
  }
  throw place.expected(
    'one CREATE statement for a table (without AS SELECT), index, view or trigger',
  );
}

async function fill(
  connection: Connection,
  given: Record<'name' | 'columns' | 'rows', Place>,
): Promise<number> {
  const name = given.name.text();
  const kinds =
    "SELECT 1 FROM pragma_table_list(?) WHERE type <> 'view' AND name NOT GLOB 'sqlite_*schema'";
  if (connection.select(kinds, [name]).rows.length === 0) {
    throw given.name.fault(`"schema" creates no table ${quote(name)}.`);
  }
  if (given.columns.absent) throw given.columns.expected('an array');
  const columns = given.columns.distinct(
    'column',
    (at) => at.text(),
    (text) => text.toLowerCase(),
  );
  if (columns.length === 0) throw given.columns.fault('This must name at least one column.');
  const into = `INSERT OR ABORT INTO ${quoteName(name)} (${columns.map(quoteName).join()})`;
  const plain = parseStatement(`${into} VALUES (${columns.map(() => '?').join()})`);
  // A virtual table has put rows in its shadow tables, and AUTOINCREMENT in sqlite_sequence.
  given.name.check(() => connection.execute(parseStatement(`DELETE FROM ${quoteName(name)}`), []));
  let count = 0;
  for (const place of given.rows.items()) {
    const cells = place.list(readCell);
    if (cells.length !== columns.length) {
      throw place.fault(`This has ${cells.length} values, and "columns" names ${columns.length}.`);
    }
    const marks = cells.map((cell) => (cell instanceof RawText ? 'CAST(? AS TEXT)' : '?'));
    const insert = cells.some((cell) => cell instanceof RawText)
      ? parseStatement(`${into} VALUES (${marks.join()})`)
      : plain;
    const values = cells.map((cell) => (cell instanceof RawText ? cell.bytes : cell));
    place.check(() => connection.execute(insert, values));
    if (++count % ROWS_PER_TURN === 0) await nextTurn();
  }
  return count;
}
