// Finds where a copy differs from its table by what the rows hold, so how they came to hold it
// does not matter. A row has the same row id in both.
import type { Connection } from '../../storage/connection.js';
import { quoteName } from '../../storage/statement.js';
import { fromSent } from './sent-values.js';
import type { Answer, Filter, Held, Range, Span, Terms } from './table-messages.js';

export const ALL_ROWS: Range = { first: String(-(2n ** 63n)), last: String(2n ** 63n - 1n) };
const NO_FILTER: Filter = { where: '', args: [], page: '' };
const SPAN_ROWS = 256;
const MAX_SPANS = 64;

export function rowAfter(id: string): string {
  return String(BigInt(id) + 1n);
}

/** Cuts a copy into spans of equally many rows. The rest, which has at most as many, is left out. */
export function surveyCopy(
  connection: Connection,
  copy: string,
  { columns }: Terms,
  from: string,
): Omit<Answer<'survey'>, 'turn'> {
  const spans: Span[] = [];
  for (let first = from; spans.length < MAX_SPANS;) {
    const range = { first, last: ALL_ROWS.last };
    const { rows, last, digest } = summarise(connection, copy, columns, range, SPAN_ROWS);
    if (rows < SPAN_ROWS || last === range.last) return { spans, isLast: true };
    spans.push({ first, last, digest });
    first = rowAfter(last);
  }
  return { spans, isLast: false };
}

/** The spans that hold neither all of the table's rows, nor just those that pass the filter. */
export function differingSpans(
  connection: Connection,
  { table, columns, filter }: Terms,
  spans: readonly Span[],
): Range[] {
  const filters = filter.where || filter.page ? [NO_FILTER, filter] : [NO_FILTER];
  return spans.filter((span) =>
    filters.every(
      (by) => summarise(connection, table, columns, span, SPAN_ROWS + 1, by).digest !== span.digest,
    ),
  );
}

export function listHeld(
  connection: Connection,
  copy: string,
  { columns }: Terms,
  { first, last }: Range,
): Held {
  const rows = connection.rows(
    `SELECT _rowid_, ${rowDigest(columns)} FROM main.${quoteName(copy)}
     WHERE _rowid_ BETWEEN ? AND ? ORDER BY _rowid_ LIMIT ${SPAN_ROWS}`,
    [BigInt(first), BigInt(last)],
  );
  return rows.map(([id, digest]) => [String(id), String(digest)]);
}

/** SQL for the digest of a row, with its id. */
export function rowDigest(columns: readonly string[]): string {
  return digestOf(rowText(columns));
}

/** SQL for whether a row passes a filter. */
export function passes(table: string, { where, page }: Filter): string {
  const test = `(${where || 1})`;
  return page
    ? `_rowid_ IN (SELECT _rowid_ FROM main.${quoteName(table)} WHERE ${test} ${page})`
    : test;
}

/** Joins expressions as a balanced tree, since SQLite limits the depth of one. */
export function joined(parts: readonly string[], operator: string): string {
  if (parts.length <= 2) return `(${parts.join(operator)})`;
  const half = parts.length >> 1;
  return joined(
    [joined(parts.slice(0, half), operator), joined(parts.slice(half), operator)],
    operator,
  );
}

function summarise(
  connection: Connection,
  table: string,
  columns: readonly string[],
  range: Range,
  limit: number,
  filter = NO_FILTER,
): { rows: number; last: string; digest: string } {
  const [[rows, last, digest] = []] = connection.rows(
    `SELECT count(*), max(id), ${digestOf('group_concat(text)')} FROM (
       SELECT _rowid_ AS id, ${rowText(columns)} AS text FROM main.${quoteName(table)}
       WHERE _rowid_ BETWEEN ? AND ? AND ${passes(table, filter)} ORDER BY _rowid_ LIMIT ${limit})`,
    [BigInt(range.first), BigInt(range.last), ...filter.args.map(fromSent)],
  );
  return { rows: Number(rows), last: String(last), digest: String(digest) };
}

function rowText(columns: readonly string[]): string {
  // quote() tells every type and value apart, except that it ends text at a NUL.
  const cells = columns.map(quoteName).map(
    (cell) => `CASE WHEN octet_length(${cell}) > 128 THEN typeof(${cell}) || hex(sha3(${cell}))
      WHEN typeof(${cell}) = 'text' THEN length(${cell}) || ':' || ${cell} ELSE quote(${cell}) END`,
  );
  return joined(['_rowid_', ...cells], ` || ',' || `);
}

function digestOf(text: string): string {
  return `hex(substr(sha3(${text}), 1, 12))`;
}
