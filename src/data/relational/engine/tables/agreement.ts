// Whether two devices' tables can sync, and on what terms.
import { quote } from '../../../../base/text.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Shape } from './bookkeeping.js';
import { notDistributed } from './marking.js';
import { columnOf, isSameName, upgradeProblem } from './shapes.js';
import type { Answer, Filter, Terms } from './table-messages.js';

/** The rows that a sync is about. */
export interface Selection {
  readonly table: string;
  readonly filter: Filter;
  /** The columns that the filter names. */
  readonly fields: readonly string[];
}

interface Party extends Answer<'describe'> {
  readonly name: string;
}

/** A device reports how the databases compare as a whole, and not why this table was refused. */
export class Disagreement extends SyncError {
  constructor(
    readonly sharedTables: 'none' | 'all-differ' | 'some-fit',
    { failure, id, message }: SyncError,
  ) {
    super(failure, id, message);
  }
}

export function agree(sender: Party, receiver: Party, { table, filter, fields }: Selection): Terms {
  const refuse = (error: SyncError): Disagreement => {
    const fits = sender.tables.flatMap((own) => {
      const other = shapeIn(receiver, own.table);
      return other ? [!mismatch(own.shape, other)] : [];
    });
    if (fits.length === 0) return new Disagreement('none', error);
    return new Disagreement(fits.includes(true) ? 'some-fit' : 'all-differ', error);
  };
  const [from, to] = [shapeIn(sender, table), shapeIn(receiver, table)];
  if (!from || !to) throw refuse(notDistributed(table, (from ? receiver : sender).name));
  const problem = mismatch(from, to);
  if (problem) {
    const reason = `The table ${quote(table)} has another form on each device: ${problem}. One may only add columns to the other's that allow NULL or have a default.`;
    throw refuse(new SyncError('refused', 'table-fields-differ', reason));
  }
  checkFields(fields, from, table, sender.name);
  checkFields(fields, to, table, receiver.name);
  const shared = from.columns.filter(({ name }) => columnOf(to, name));
  const columns = shared.map(({ name }) => name.toLowerCase());
  return { table, columns, hasLooseKey: sender.hasLooseKey, filter };
}

export function checkFields(
  fields: readonly string[],
  shape: Shape,
  table: string,
  deviceName: string,
): void {
  const unknown = fields.find((field) => !columnOf(shape, field));
  if (unknown === undefined) return;
  throw new SyncError(
    'refused',
    'table-filter-field',
    `The filter names ${quote(unknown)}, but on ${quote(deviceName)} the table ${quote(table)} has no such column.`,
  );
}

function shapeIn({ tables }: Party, name: string): Shape | undefined {
  return tables.find(({ table }) => isSameName(table, name))?.shape;
}

/** One of the two must be an upgrade of the other. */
function mismatch(one: Shape, other: Shape): string | undefined {
  return one.columns.length <= other.columns.length
    ? upgradeProblem(one, other)
    : upgradeProblem(other, one);
}
