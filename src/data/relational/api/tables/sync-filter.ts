// A sync takes far fewer conditions than a query, and reads the calls of the predicates as they were
// made. Some are left out, and what remains must be comparisons joined by and() or or(), then orders.
import { quote } from '../../../../base/text.js';
import type { Hints } from '../../../../device/hints/hints.js';
import type { Selection } from '../../engine/tables/agreement.js';
import { toSent } from '../../engine/tables/sent-values.js';
import type { Filter } from '../../engine/tables/table-messages.js';
import { quoteName } from '../../storage/statement.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Conditions, Term } from '../conditions.js';

const MAX_CALLS = 257;
const FIELD = /^\s*(?:\$\.)?([a-z_]\w{0,63})\s*$/i;

type Role = 'comparison' | 'connective' | 'order';

const SQL: Readonly<Record<string, readonly [Role, string]>> = {
  equalTo: ['comparison', '= ?'],
  notEqualTo: ['comparison', '<> ?'],
  and: ['connective', 'AND'],
  or: ['connective', 'OR'],
  orderByAsc: ['order', 'ASC'],
  orderByDesc: ['order', 'DESC'],
};

const CAN_FOLLOW: Readonly<Record<Role | 'start', readonly (Role | 'end')[]>> = {
  start: ['comparison', 'order', 'end'],
  comparison: ['connective', 'order', 'end'],
  connective: ['comparison'],
  order: ['order', 'end'],
};

/** Throws a `SyncError` for conditions that a device refuses. */
export function selectionOf(conditions: Conditions, hints: Hints): Selection {
  const { table, limit = -1, offset = 0 } = conditions;
  const omitted = conditions.terms.filter(isOmitted);
  const terms = conditions.terms.filter((term) => !isOmitted(term));
  checkForm(terms, omitted);
  if (terms.length + Number(limit >= 0) > MAX_CALLS)
    throw refusal(`A sync takes at most ${MAX_CALLS} conditions, connectives and orders.`);
  const where: string[] = [];
  const order: string[] = [];
  const fields: string[] = [];
  const args: Filter['args'] = [];
  for (const term of terms) {
    const [role, sql] = partOf(term);
    if (role === 'connective') {
      where.push(sql);
      continue;
    }
    const field = fieldOf(term, role);
    fields.push(field);
    (role === 'order' ? order : where).push(`${quoteName(field)} ${sql}`);
    if (role === 'comparison') args.push(toSent(valueOf(term, hints)));
  }
  for (const term of omitted) {
    hints.reportInCall(
      'table-filter-omitted',
      `As on a device, this sync leaves out ${textOf(term)}, so more rows travel. Only equalTo and notEqualTo with a string or a whole number filter a sync.`,
    );
  }
  const page = `ORDER BY ${[...order, '_rowid_'].join()} LIMIT ${limit} OFFSET ${Math.max(offset, 0)}`;
  return { table, fields, filter: { where: where.join(' '), args, page: limit >= 0 ? page : '' } };
}

function isOmitted({ method, values }: Term): boolean {
  const isPlain = values.every((value) => typeof value === 'string' || typeof value === 'number');
  if (['equalTo', 'notEqualTo', 'in', 'notIn'].includes(method)) return !isPlain;
  if (/^(greater|less)Than/.test(method)) return typeof values[0] !== 'number';
  return ['between', 'notBetween', 'glob', 'notContains'].includes(method);
}

function checkForm(terms: readonly Term[], omitted: readonly Term[]): void {
  const roles = terms.map((term) => partOf(term)[0]);
  const at = [...roles, 'end' as const].findIndex(
    (role, index) => !CAN_FOLLOW[roles[index - 1] ?? 'start'].includes(role),
  );
  if (at === -1) return;
  const [before, term] = [terms[at - 1], terms[at]];
  const place = term
    ? `${textOf(term)} cannot ${before ? `follow ${textOf(before)}` : 'come first'}`
    : 'a connective cannot come last';
  const cause = omitted[0]
    ? ` A sync leaves out ${textOf(omitted[0])}, but not its connective.`
    : '';
  throw refusal(
    `In a sync's filter ${place}. Put one and() or or() between every two conditions, and the orders after them.${cause}`,
  );
}

function partOf(term: Term): readonly [Role, string] {
  const part = SQL[term.method];
  if (part) return part;
  throw new SyncError(
    'refused',
    'table-filter-unsupported',
    `A sync cannot filter by ${textOf(term)}. It takes only equalTo, notEqualTo, and, or, ordering and a limit.`,
  );
}

function fieldOf(term: Term, role: Role): string {
  const name = FIELD.exec(term.field)?.[1];
  if (name === undefined)
    throw refusal(`In a sync, ${textOf(term)} must name a column, without quotes or a table.`);
  if (role !== 'order' || name === name.toLowerCase()) return name;
  throw new SyncError(
    'refused',
    'table-filter-field',
    `A device finds the column of a sync's order only in lower case. In ${textOf(term)}, write ${quote(name.toLowerCase())}.`,
  );
}

function valueOf(term: Term, hints: Hints): string | bigint {
  const [value] = term.values;
  if (typeof value !== 'number') return value as string;
  if (!Number.isInteger(value)) {
    hints.reportInCall(
      'table-filter-truncated',
      `As on a device, this sync drops the fraction of ${value} in ${textOf(term)}.`,
    );
  }
  return Number.isFinite(value) ? BigInt.asIntN(64, BigInt(Math.trunc(value))) : 0n;
}

function textOf({ method, field }: Term): string {
  return `${method}(${field && quote(field)})`;
}

function refusal(reason: string): SyncError {
  return new SyncError('refused', 'table-filter-refused', reason);
}
