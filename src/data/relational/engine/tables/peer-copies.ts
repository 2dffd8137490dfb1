// A peer's rows never enter the app's table: each peer has a copy of it, which only sync writes.
import { createHash } from 'node:crypto';
import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import type { SqlValue } from '../../storage/sqlite.js';
import { parseStatement, quoteName } from '../../storage/statement.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import {
  atomically,
  type ColumnShape,
  type Copy,
  entriesOf,
  hasTable,
  type Marking,
  PREFIX,
  setEntry,
} from './bookkeeping.js';
import { columnOf, keepRowIds, keyOf, misfit, shapeOf } from './shapes.js';
import { fromSent } from './sent-values.js';
import type { Batch, Filter, Position } from './table-messages.js';

const NOTHING: Position = { epoch: '', start: 0, received: 0 };

export function copyNameOf(table: string, peerUuid: string, bundleName: string): string {
  return `${PREFIX}${table}_${digestOf(`${peerUuid} ${bundleName}`)}`;
}

export function positionOf(connection: Connection, name: string, filter: Filter): Position {
  const [copy] = entriesOf(connection, 'copy', name);
  if (!copy || !hasTable(connection, name)) return NOTHING;
  return { epoch: copy.epoch, start: copy.start, received: copy.received[idOf(filter)] ?? 0 };
}

/**
 * Gives the number of rows that changed; or `undefined`, with nothing done, if another transfer
 * has moved the copy on since the batch was read.
 */
export function applyChanges(
  connection: Connection,
  marking: Marking,
  { name, peer }: Pick<Copy, 'name' | 'peer'>,
  filter: Filter,
  batch: Batch,
): number | undefined {
  const { table } = marking;
  const problem = misfit(batch.shape, marking.shape);
  if (problem) {
    throw new SyncError(
      'refused',
      'table-fields-differ',
      `The table ${quote(table)} has another form on each device: ${problem}. Give both the same schema.`,
    );
  }
  const { from, to } = batch;
  const now = positionOf(connection, name, filter);
  if (now.epoch !== from.epoch || now.start !== from.start || now.received !== from.received)
    return undefined;
  const continues =
    to.epoch === from.epoch && to.start === from.start && to.received >= from.received;
  if (continues && to.received === from.received && batch.changes.length === 0) return 0;

  return atomically(connection, () => {
    const removed = continues ? 0 : emptyCopy(connection, name, marking);
    const received = { ...(continues ? entriesOf(connection, 'copy', name)[0]?.received : {}) };
    received[idOf(filter)] = filter.isLimited && batch.isLast ? 0 : to.received;
    setEntry(connection, 'copy', name, {
      name,
      table,
      peer,
      epoch: to.epoch,
      start: to.start,
      received,
    });
    return removed + writeRows(connection, name, marking, batch);
  });
}

/** After the app's table has changed. Every copy is filled anew by its next sync. */
export function reshapeCopies(connection: Connection, marking: Marking, onlyWider: boolean): void {
  for (const copy of entriesOf(connection, 'copy')) {
    if (copy.table.toLowerCase() !== marking.table.toLowerCase()) continue;
    setEntry(connection, 'copy', copy.name, { ...copy, epoch: '' });
    const before = shapeOf(connection, copy.name);
    if (!onlyWider || typeof before === 'string') emptyCopy(connection, copy.name, marking, true);
    else {
      for (const column of marking.shape.columns.filter(({ name }) => !columnOf(before, name))) {
        connection.own(
          `ALTER TABLE main.${quoteName(copy.name)} ADD COLUMN ${definitionOf(column)}`,
        );
      }
    }
  }
}

function writeRows(connection: Connection, name: string, { shape }: Marking, batch: Batch): number {
  const [copy, versions, key] = [
    `main.${quoteName(name)}`,
    `main.${quoteName(`${name}_log`)}`,
    keyOf(shape),
  ];
  const prepare = (sql: string): ((...args: SqlValue[]) => number) => {
    const statement = parseStatement(sql);
    return (...args) => connection.execute(statement, args).changes;
  };
  const shared = batch.shape.columns.map(({ name }) => columnOf(shape, name) !== undefined);
  const rowId = shape.key === null ? [key] : [];
  const names = [
    ...rowId,
    ...batch.shape.columns.filter((_, at) => shared[at]).map(({ name }) => quoteName(name)),
  ];
  // Transfers with different filters overlap, so each row remembers which change it holds.
  const advance = prepare(
    `INSERT INTO ${versions} VALUES (?, ?) ON CONFLICT DO UPDATE SET sequence = excluded.sequence WHERE excluded.sequence > sequence`,
  );
  const forget = prepare(`DELETE FROM ${versions} WHERE key = ? AND sequence < ?`);
  const put = prepare(
    `REPLACE INTO ${copy}(${names.join()}) VALUES (${names.map(() => '?').join()})`,
  );
  const remove = prepare(`DELETE FROM ${copy} WHERE ${key} = ?`);

  let changed = 0;
  for (const [sequence, sentKey, values] of batch.changes) {
    const rowKey = fromSent(sentKey);
    if (!values) changed += forget(rowKey, BigInt(sequence)) && remove(rowKey);
    else if (advance(rowKey, BigInt(sequence)) > 0) {
      changed += put(
        ...rowId.map(() => rowKey),
        ...values.filter((_, at) => shared[at]).map(fromSent),
      );
    }
  }
  return changed;
}

/** Creates the copy if need be, and gives the number of rows that it had. */
function emptyCopy(connection: Connection, name: string, { shape }: Marking, anew = false): number {
  const [copy, versions] = [`main.${quoteName(name)}`, `main.${quoteName(`${name}_log`)}`];
  const key = shape.key === null ? [] : [`PRIMARY KEY (${keyOf(shape)})`];
  if (anew) connection.own(`DROP TABLE IF EXISTS ${copy}`);
  connection.own(
    `CREATE TABLE IF NOT EXISTS ${copy}(${[...shape.columns.map(definitionOf), ...key].join(', ')})`,
  );
  connection.own(`CREATE TABLE IF NOT EXISTS ${versions}(key PRIMARY KEY, sequence) WITHOUT ROWID`);
  if (shape.key === null) keepRowIds(connection, name, `${name}_row_ids`);
  connection.own(`DELETE FROM ${versions}`);
  return connection.execute(parseStatement(`DELETE FROM ${copy}`), []).changes;
}

function definitionOf({ name, type, fallback }: ColumnShape): string {
  // A lone word or quoted text is a value here, where in brackets it would be a column.
  const value = fallback === null || /^(\w+|"[^]*")$/.test(fallback) ? fallback : `(${fallback})`;
  return `${quoteName(name)} ${type}${value === null ? '' : ` DEFAULT ${value}`}`;
}

function idOf({ sql, args }: Filter): string {
  return sql === '' ? 'all' : digestOf(JSON.stringify([sql, args])).slice(0, 16);
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
