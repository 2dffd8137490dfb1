import { randomUUID } from 'node:crypto';
import { quote } from '../../../../base/text.js';
import type { Connection } from '../../storage/connection.js';
import { RelationalError } from '../../storage/relational-error.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import {
  atomically,
  entriesOf,
  hasTable,
  type Marking,
  PREFIX,
  setEntry,
  type Shape,
} from './bookkeeping.js';
import { reshapeCopies } from './peer-copies.js';
import { isLogged, startLog } from './row-log.js';
import { columnOf, misfit, shapeOf } from './shapes.js';

const MAX_TABLES = 32;

/** Sets a table as distributed, or takes note of its new columns. */
export function markTable(connection: Connection, table: string, target: Marking['with']): void {
  const refuse = (why: string): RelationalError =>
    new RelationalError('other', `The table ${quote(table)} cannot be set as distributed. ${why}`);
  if (/^sqlite_/i.test(table) || table.toLowerCase().startsWith(PREFIX))
    throw refuse("It is not one of the app's own.");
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
  const others = entriesOf(connection, 'marking').filter(
    (other) => other.with === 'devices' && hasTable(connection, other.table),
  );
  if (!before && target === 'devices' && others.length >= MAX_TABLES)
    throw refuse(`A database can have ${MAX_TABLES} such tables.`);

  const continues = before !== undefined && isLogged(connection, table);
  if (continues && isSame(before.shape, shape)) return;
  const problem = before && changeProblem(before.shape, shape);
  if (continues && problem) {
    throw refuse(
      `Between its old and its new form, ${problem}. Only columns that allow NULL or have a default can be added. Copy the rows to a table with another name, and set that one.`,
    );
  }
  const marking = { table, with: target, shape, epoch: randomUUID() };
  atomically(connection, () => {
    setEntry(connection, 'marking', table, marking);
    if (target === 'cloud') return;
    startLog(connection, marking);
    if (before && !isSame(before.shape, shape))
      reshapeCopies(connection, marking, problem === undefined);
  });
}

/** Throws unless the table is distributed and still has the form that it had when it was set. */
export function markingOf(connection: Connection, table: string, deviceName: string): Marking {
  const [marking] = entriesOf(connection, 'marking', table);
  const subject = `On ${quote(deviceName)}, the table ${quote(table)}`;
  if (marking?.with !== 'devices') {
    throw new SyncError(
      'refused',
      'table-not-distributed',
      `${subject} is not set to sync with devices. Call setDistributedTables() there first.`,
    );
  }
  if (isLogged(connection, table) && isSame(marking.shape, shapeOf(connection, table)))
    return marking;
  throw new SyncError(
    'refused',
    'table-schema-changed',
    `${subject} was altered or dropped after setDistributedTables(). Call that again.`,
  );
}

function isSame(shape: Shape, other: Shape | string): boolean {
  return JSON.stringify(shape) === JSON.stringify(other);
}

function changeProblem(before: Shape, after: Shape): string | undefined {
  const dropped = before.columns.find(({ name }) => !columnOf(after, name));
  return dropped ? `the column ${quote(dropped.name)} is gone` : misfit(before, after);
}
