import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import type { SqlValue } from '../../storage/sqlite.js';
import { parseStatement, quoteName } from '../../storage/statement.js';
import type { Shape } from './bookkeeping.js';
import { joined, passes, rowDigest } from './digests.js';
import { fromSent, type SentValue, toSent } from './sent-values.js';
import type { Answer, Changes, Held, Range, Terms } from './table-messages.js';

/** In base64 such a row still fits a link's frame. */
export const MAX_ROW_BYTES = 6_200_000;
const BATCH_ROWS = 500;
const BATCH_BYTES = 512 * 1024;
const AMONG = 'IN (SELECT value FROM json_each(?))';

/**
 * What a copy that holds `held` needs in `range`, or in as much of it as fits a message. It gets the
 * rows that pass the filter and that it lacks, and loses every other that is not as in the table.
 */
export function readChanges(
  connection: Connection,
  shape: Shape,
  terms: Terms,
  range: Range,
  held: Held,
): Answer<'read'> {
  const { found, isWhole } = selectLacking(connection, terms, range, held);
  const encoding = String(connection.pragma('encoding'));
  const rows: Changes['rows'] = [];
  const oversized: string[] = [];
  const covered = new Set<string>();
  let [last, bytes] = [range.last, 0];
  for (const [id, size, kinds, ...cells] of found) {
    const fits = Number(size) <= MAX_ROW_BYTES;
    if (fits && rows.length > 0 && bytes + Number(size) > BATCH_BYTES) break;
    covered.add((last = String(id)));
    if (!fits) {
      oversized.push(
        `${nameOfRow(connection, terms.table, shape, last)} has ${String(size)} bytes`,
      );
      continue;
    }
    bytes += Number(size);
    const isText = (at: number): boolean => String(kinds)[at] === '1';
    rows.push([
      last,
      cells.map((cell, at) => (isText(at) ? toText(cell, encoding) : toSent(cell))),
    ]);
  }
  if (isWhole && covered.size === found.length) last = range.last;
  const others = held.filter(
    ([id]) => BigInt(id) >= BigInt(range.first) && BigInt(id) <= BigInt(last) && !covered.has(id),
  );
  return { changes: { rows, removed: outdated(connection, terms, others) }, last, oversized };
}

/** Each row has its id, its size, a 1 or 0 for each cell that says whether it is text, and its cells. */
function selectLacking(
  connection: Connection,
  { table, columns, filter }: Terms,
  { first, last }: Range,
  held: Held,
): { found: SqlValue[][]; isWhole: boolean } {
  const names = columns.map(quoteName);
  const size = joined(
    names.map((name) => `coalesce(octet_length(${name}), 0)`),
    ' + ',
  );
  const kinds = joined(
    names.map((name) => `(typeof(${name}) = 'text')`),
    ' || ',
  );
  // As bytes, since text that is read as text ends at its first NUL.
  const cells = names.map(
    (name) => `iif(typeof(${name}) = 'text', CAST(${name} AS BLOB), ${name})`,
  );
  const select = parseStatement(
    `SELECT _rowid_, ${size}, ${kinds}, ${cells.join()} FROM main.${quoteName(table)}
     WHERE _rowid_ BETWEEN ? AND ? AND ${passes(table, filter)}
     AND (_rowid_ NOT ${AMONG} OR ${rowDigest(columns)} NOT ${AMONG}) ORDER BY _rowid_ LIMIT ${BATCH_ROWS}`,
  );
  const args = [BigInt(first), BigInt(last), ...filter.args.map(fromSent), ...listsOf(held)];
  const stream = connection.query(select, args).open();
  try {
    const { rows, isLast } = stream.next(BATCH_BYTES);
    return { found: rows, isWhole: isLast && rows.length < BATCH_ROWS };
  } finally {
    stream.end();
  }
}

function outdated(connection: Connection, { table, columns }: Terms, held: Held): string[] {
  if (held.length === 0) return [];
  const rows = connection.rows(
    `SELECT _rowid_ FROM main.${quoteName(table)} WHERE _rowid_ ${AMONG} AND ${rowDigest(columns)} ${AMONG}`,
    listsOf(held),
  );
  const current = new Set(rows.map(([id]) => String(id)));
  return held.map(([id]) => id).filter((id) => !current.has(id));
}

/** The ids and the digests, as JSON. */
function listsOf(held: Held): string[] {
  return [`[${held.map(([id]) => id).join()}]`, JSON.stringify(held.map(([, digest]) => digest))];
}

function toText(cell: SqlValue, encoding: string): SentValue {
  const bytes = cell as Uint8Array;
  if (encoding === 'UTF-8') return ['text', Buffer.from(bytes).toString('base64')];
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

function nameOfRow(connection: Connection, table: string, { key }: Shape, id: string): string {
  if (key === null) return `the row with the row id ${id}`;
  const sql = `SELECT quote(${quoteName(key)}) FROM main.${quoteName(table)} WHERE _rowid_ = ?`;
  const value = String(connection.rows(sql, [BigInt(id)])[0]?.[0]);
  return `the row where ${quote(`${key} = ${value}`)}`;
}
