import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import { RelationalError } from '../../storage/relational-error.js';
import { quoteName } from '../../storage/statement.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import { atomically, entriesOf, hasTable, type Marking, PREFIX, setEntry } from './bookkeeping.js';
import { copiesOf, reshapeCopies } from './peer-copies.js';
import { shapeOf, upgradeProblem } from './shapes.js';

const MAX_TABLES = 32;
const PLAIN_NAME = /^\w*$/;

/** Sets a table as distributed, or takes note of its new columns. */
export function markTable(connection: Connection, table: string, target: Marking['with']): void {
  const refuse = (why: string): RelationalError =>
    new RelationalError('other', `The table ${quote(table)} cannot be set as distributed. ${why}`);
  if (/^(sqlite|naturalbase_rdb)_/i.test(table)) throw refuse("It is not one of the app's own.");
  const [before] = entriesOf(connection, 'marking', table);
  if (before && before.with !== target)
    throw refuse(
      `It is set to sync with ${before.with === 'cloud' ? 'the cloud' : 'devices'} already.`,
    );
  // Only the name of a table for the cloud is kept.
  const shape =
    target === 'cloud' && hasTable(connection, table)
      ? { columns: [], key: null }
      : shapeOf(connection, table);
  if (typeof shape === 'string') throw refuse(shape);
  const odd = [table, ...shape.columns.map(({ name }) => name)].find(
    (name) => !PLAIN_NAME.test(name),
  );
  if (odd !== undefined)
    throw refuse(`The name ${quote(odd)} must have only ASCII letters, digits and underscores.`);
  if (!before && entriesOf(connection, 'marking').length >= MAX_TABLES)
    throw refuse(
      `A database can have ${MAX_TABLES} such tables, counting those that were dropped.`,
    );

  const marks = marksOn(connection, table);
  const problem = before && upgradeProblem(before.shape, shape);
  if (marks.length > 0 && problem) {
    throw refuse(
      `Between its old and its new form, ${problem}. Only columns that allow NULL or have a default can be added. Copy the rows to a table with another name, and set that one.`,
    );
  }
  const isKnown = isDeepStrictEqual(before?.shape, shape);
  if (isKnown && (target === 'cloud' || marks.includes(markOf(table)))) return;
  const marking = { table, with: target, shape };
  atomically(connection, () => {
    setEntry(connection, 'marking', table, marking);
    if (target === 'cloud') return;
    dropFormat2Logs(connection, table);
    const mark = `main.${quoteName(markOf(table))}`;
    connection.own(`DROP TRIGGER IF EXISTS ${mark}`);
    connection.own(
      `CREATE TRIGGER ${mark} AFTER UPDATE OF ${PREFIX}nothing ON ${quoteName(table)} BEGIN SELECT 0; END`,
    );
    reshapeCopies(connection, marking, !problem);
  });
}

/** Throws unless the table is set to sync with devices. */
export function markingOf(connection: Connection, table: string, deviceName: string): Marking {
  const [marking] = entriesOf(connection, 'marking', table);
  if (!marking) throw notDistributed(table, deviceName);
  if (marking.with === 'devices') return marking;
  const reason = `On ${quote(deviceName)}, the table ${quote(table)} is set to sync with the cloud.`;
  throw new SyncError('refused', 'table-for-cloud', reason);
}

/** Also throws unless it still has the form that it had when it was set. */
export function currentMarking(connection: Connection, table: string, deviceName: string): Marking {
  const marking = markingOf(connection, table, deviceName);
  const isSame = isDeepStrictEqual(marking.shape, shapeOf(connection, table));
  if (isSame && marksOn(connection, table).length > 0) return marking;
  throw new SyncError(
    'refused',
    'table-schema-changed',
    `On ${quote(deviceName)}, the table ${quote(table)} was altered or dropped after setDistributedTables(). Call that again.`,
  );
}

export function notDistributed(table: string, deviceName: string): SyncError {
  return new SyncError(
    'refused',
    'table-not-distributed',
    `On ${quote(deviceName)}, the table ${quote(table)} is not set to sync with devices. Call setDistributedTables() there first.`,
  );
}

/** A trigger that never fires. It goes with its table, which tells a new one of the same name. */
function markOf(table: string): string {
  return `${PREFIX}${table.toLowerCase()}_mark`;
}

/** Those of format 2 count too. */
function marksOn(connection: Connection, table: string): string[] {
  const rows = connection.rows(
    `SELECT name FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE AND name GLOB '${PREFIX}*'`,
    [table],
  );
  return rows.map(([name]) => String(name));
}

/** Format 2 logged every change with triggers. Nothing reads those logs. */
function dropFormat2Logs(connection: Connection, table: string): void {
  const drop = (kind: string, name: string): unknown =>
    connection.own(`DROP ${kind} IF EXISTS main.${quoteName(name)}`);
  for (const event of ['insert', 'update', 'delete'])
    drop('TRIGGER', `${PREFIX}${table}_on_${event}`);
  for (const name of [PREFIX + table, ...copiesOf(connection, table).map((copy) => copy.name)]) {
    drop('TABLE', `${name}_log`);
    drop('INDEX', `${name}_row_ids`);
  }
}
