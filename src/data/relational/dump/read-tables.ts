import * as v from 'valibot';
import { quote } from '../../../base/text.js';
import { nextTurn } from '../../../base/time.js';
import { Connection } from '../storage/connection.js';
import { fileSource } from '../storage/copies.js';
import { createdKind, isKeyword, parseStatement, quoteName } from '../storage/statement.js';
import { RawText, readCell } from './cells.js';
import type { Place } from '../../dumping/place.js';
import { Later, matching, members, Text } from '../../dumping/schemas.js';

const TABLES = ['TABLE', 'VIRTUAL'];
const KINDS = [...TABLES, 'INDEX', 'UNIQUE', 'VIEW', 'TRIGGER'];
const ROWS_PER_TURN = 1000;

const Definition = matching(
  'one CREATE statement for a table (without AS SELECT), index, view or trigger',
  (sql) => {
    const { verb, tokens, isFollowedByMore } = parseStatement(sql);
    const runsQuery =
      isKeyword(tokens[1], 'TABLE') && tokens.some((token) => isKeyword(token, 'SELECT', 'VALUES'));
    return verb === 'CREATE' && isKeyword(tokens[1], ...KINDS) && !isFollowedByMore && !runsQuery;
  },
);

const Table = members({ name: Text, columns: v.array(Text), rows: Later });

/** Makes a database from its description, and resolves to its number of rows. */
export async function buildTables(
  database: Place,
  version: bigint,
  location: string,
): Promise<number> {
  const schema = Array.from(database.at('schema').items(), (place) => ({
    place,
    sql: parseStatement(place.read(Definition)),
  }));
  const tables = database.at('tables').distinct('table', Table, ({ name }) => name.toLowerCase());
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
    for (const [{ name, columns }, place] of tables)
      rows += await fill(connection, name, columns, place);
    // After the rows, which were dumped with the work of the triggers done.
    define(false);
    connection.exec('COMMIT; PRAGMA wal_checkpoint(TRUNCATE)');
    return rows;
  } finally {
    connection.close();
  }
}

async function fill(
  connection: Connection,
  name: string,
  columns: readonly string[],
  table: Place,
): Promise<number> {
  const kinds =
    "SELECT 1 FROM pragma_table_list(?) WHERE type <> 'view' AND name NOT GLOB 'sqlite_*schema'";
  if (connection.select(kinds, [name]).rows.length === 0) {
    throw table.at('name').fault(`"schema" creates no table ${quote(name)}.`);
  }
  if ([...table.at('columns').distinct('column', Text, (text) => text.toLowerCase())].length === 0)
    throw table.at('columns').fault('This must name at least one column.');
  const into = `INSERT OR ABORT INTO ${quoteName(name)} (${columns.map(quoteName).join()})`;
  const plain = parseStatement(`${into} VALUES (${columns.map(() => '?').join()})`);
  // A virtual table has put rows in its shadow tables, and AUTOINCREMENT in sqlite_sequence.
  table
    .at('name')
    .check(() => connection.execute(parseStatement(`DELETE FROM ${quoteName(name)}`), []));
  let count = 0;
  for (const place of table.at('rows').items()) {
    const cells = Array.from(place.items(), readCell);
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
