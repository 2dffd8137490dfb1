import type { Connection } from '../../storage/connection.js';
import { quoteName } from '../../storage/statement.js';
import type { Marking } from './bookkeeping.js';
import { logOf } from './row-log.js';
import { keyOf } from './shapes.js';
import { fromSent, toSent } from './sent-values.js';
import type { Batch, Filter, Position, RowChange } from './table-messages.js';

const ROW_KEY = 'arkdata_row_key';
const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 512 * 1024;

/** The next changes that a receiver at `from` lacks. */
export function readChanges(
  connection: Connection,
  { table, shape, epoch }: Marking,
  filter: Filter,
  from: Position,
): Batch {
  const log = `main.${logOf(table)}`;
  const newest = Number(connection.select(`SELECT max(sequence) FROM ${log}`).rows[0]?.[0]);
  // A receiver that is ahead of the log saw it before a backup was restored here.
  const continues = from.epoch === epoch && Math.max(from.start, from.received) <= newest;
  const { start, received } = continues ? from : { start: newest, received: 0 };

  const columns = shape.columns.map(({ name }, index) => `${quoteName(name)} AS arkdata_${index}`);
  const { rows } = connection.select(
    `SELECT log.sequence, log.key, own.* FROM ${log} log
     LEFT JOIN (SELECT ${keyOf(shape)} AS ${ROW_KEY}, ${columns.join()} FROM main.${quoteName(table)}${filter.sql}) own
     ON log.alive AND own.${ROW_KEY} = log.key
     WHERE log.sequence > ? AND (own.${ROW_KEY} IS NOT NULL OR (log.sequence > ? AND NOT (log.alive AND ?)))
     ORDER BY log.sequence LIMIT ${BATCH_ROWS}`,
    [...filter.args.map(fromSent), BigInt(received), BigInt(start), filter.isLimited ? 1n : 0n],
  );

  const changes: RowChange[] = [];
  let size = 0;
  for (const [sequence, key = null, found, ...values] of rows) {
    const change: RowChange = [
      Number(sequence),
      toSent(key),
      found === null ? null : values.map(toSent),
    ];
    size += JSON.stringify(change).length;
    if (size > BATCH_CHARACTERS && changes.length > 0) break;
    changes.push(change);
  }
  const isLast = changes.length === rows.length && rows.length < BATCH_ROWS;
  const to = { epoch, start, received: isLast ? newest : (changes.at(-1)?.[0] ?? received) };
  return { from, to, shape, changes, isLast, earlier: 0 };
}
