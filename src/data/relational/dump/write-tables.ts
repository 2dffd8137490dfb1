import { isUtf8 } from 'node:buffer';
import { nextTurn } from '../../../base/time.js';
import type { Connection } from '../storage/connection.js';
import { textAsHex } from '../storage/hex-text.js';
import type { SqlValue } from '../storage/sqlite.js';
import { quoteName } from '../storage/statement.js';
import { type Cell, RawText, spellCell } from './cells.js';
import type { JsonWriter } from '../../dumping/json-writer.js';

const PAGE_BYTES = 512 * 1024;
const ROW_ID_NAMES = ['rowid', '_rowid_', 'oid'];

/** Writes a database as an object that starts with `head`. `connection` is to a copy, which it changes. */
export async function writeTables(
  json: JsonWriter,
  head: object,
  connection: Connection,
): Promise<void> {
  // Tables come first, as they do in an import. A virtual table makes its shadow tables itself.
  const objects = connection.select(
    `SELECT m.name, m.sql, t.type, t.wr FROM sqlite_master m
     LEFT JOIN pragma_table_list t ON m.type = 'table' AND t.name = m.name AND t.schema = 'main'
     WHERE m.sql IS NOT NULL AND m.name NOT GLOB 'sqlite_stat*'
     ORDER BY m.type <> 'table', m.name = 'sqlite_sequence', t.type = 'virtual',
       iif(m.type = 'table', m.name, m.rowid)`,
  ).rows;
  const schema = objects
    .filter(([name, , type]) => type !== 'shadow' && name !== 'sqlite_sequence')
    .map(([, sql]) => sql);
  const version = Number(connection.pragma('user_version'));
  await json.object({ ...head, version, schema }, () =>
    json.array('tables', async () => {
      for (const [name, , type, withoutRowId] of objects) {
        if (type !== 'table' && type !== 'shadow') continue;
        await writeTable(json, connection, String(name), withoutRowId === 0n);
      }
    }),
  );
}

function writeTable(
  json: JsonWriter,
  connection: Connection,
  name: string,
  hasRowId: boolean,
): Promise<void> {
  const described = connection.select(
    `SELECT name, hidden, pk, upper(type) = 'INTEGER' AND NOT EXISTS
       (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk') FROM pragma_table_xinfo(?1)`,
    [name],
  ).rows;
  const taken = described.map(([column]) => String(column).toLowerCase());
  const rowId = hasRowId ? ROW_ID_NAMES.find((alias) => !taken.includes(alias)) : undefined;
  const isRowIdAColumn = described.some(([, , key, isAlias]) => key && isAlias);
  // Generated columns are hidden. An app may have kept the row ids that `insert` returned.
  const columns = described.filter(([, hidden]) => !hidden).map(([column]) => String(column));
  if (rowId && !isRowIdAColumn && name !== 'sqlite_sequence') columns.unshift(rowId);
  return json.object({ name }, async () => {
    json.line('columns', columns);
    await json.array('rows', async () => {
      for await (const rows of pagesOf(connection, name, columns, rowId)) {
        await json.rows(rows.map((row) => row.map(spellCell)));
      }
    });
  });
}

/** Pages grow or shrink to a size in bytes, and each starts at the row id after the last. */
async function* pagesOf(
  connection: Connection,
  name: string,
  columns: readonly string[],
  rowId: string | undefined,
): AsyncGenerator<Cell[][]> {
  let table = quoteName(name);
  let cells = columns.map(quoteName);
  if (!rowId) {
    const numbered = quoteName(`${name} with row ids`);
    const renamed = cells.map((cell, index) => `${cell} AS c${index}`);
    connection.own(
      `CREATE TABLE ${numbered} AS SELECT ${renamed.join()} FROM ${table} NOT INDEXED`,
    );
    [table, cells] = [numbered, cells.map((_, index) => `c${index}`)];
  }
  const key = rowId ?? 'rowid';
  const select = `SELECT ${key}, ${cells.map(textAsHex).join()} FROM ${table}`;
  const decode = decoderFor(String(connection.pragma('encoding')));
  let last: SqlValue | undefined;
  for (let limit = 4; ;) {
    const after = last === undefined ? '' : `WHERE ${key} > ${String(last)}`;
    const rows = connection.own(`${select} ${after} ORDER BY ${key} LIMIT ${limit}`);
    if (rows.length === 0) return;
    last = rows.at(-1)?.[0];
    const bytes = rows.flat().reduce((sum: number, cell) => sum + sizeOf(cell), 0);
    limit = bytes < PAGE_BYTES ? limit * 2 : Math.ceil(limit / 2);
    yield rows.map((row) =>
      row.slice(1).map((cell) => (typeof cell === 'string' ? decode(cell) : cell)),
    );
    // libsql frees a statement only between turns.
    await nextTurn();
  }
}

function sizeOf(cell: SqlValue): number {
  return 16 + (typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0);
}

/** An import always makes a UTF-8 database. */
function decoderFor(encoding: string): (hex: string) => Cell {
  const wide = encoding === 'UTF-8' ? undefined : new TextDecoder(encoding, { ignoreBOM: true });
  return (hex) => {
    const stored = Buffer.from(hex, 'hex');
    const bytes = wide ? Buffer.from(wide.decode(stored)) : stored;
    return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : new RawText(bytes);
  };
}
