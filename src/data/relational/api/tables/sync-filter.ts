// A sync takes far fewer conditions than a query. Of the rest, some fail it and some are left out.
import { quote } from '../../../../base/text.js';
import type { Hints } from '../../../../device/hints/hints.js';
import { toSent } from '../../engine/tables/sent-values.js';
import type { Filter } from '../../engine/tables/table-messages.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Conditions, Term } from '../conditions.js';

const EQUALITY = /^(=|<>) /;
const COMPARISON = /^[<>]=? /;

/** Throws a `SyncError` for conditions that a device refuses. */
export function syncFilterOf(conditions: Conditions, hints: Hints): Filter {
  const { terms, order, limit = -1, offset = 0 } = conditions;
  const refused = terms.find((term) => fateOf(term) === 'refused');
  if (refused || conditions.hasGroups || conditions.distinct || conditions.index) {
    const culprit = refused ? quote(textOf(refused)) : 'beginWrap(), distinct() or indexedBy()';
    throw new SyncError(
      'refused',
      'table-filter-refused',
      `A sync cannot filter by ${culprit}. It takes only equalTo, notEqualTo, and, or, ordering and a limit.`,
    );
  }
  let where = '';
  const args: Filter['args'] = [];
  for (const term of terms) {
    const [value] = term.values;
    if (fateOf(term) === 'omitted') {
      hints.reportInCall(
        'table-filter-omitted',
        `As on a device, this sync leaves out the condition ${quote(textOf(term))}, so more rows travel. Only equalTo and notEqualTo with a string or a whole number filter a sync.`,
      );
      continue;
    }
    if (typeof value === 'number' && !Number.isInteger(value)) {
      hints.reportInCall(
        'table-filter-truncated',
        `As on a device, this sync drops the fraction of ${value} in ${quote(textOf(term))}.`,
      );
    }
    where += `${where ? ` ${term.connective} ` : ' WHERE '}${term.field} ${term.test}`;
    args.push(toSent(typeof value === 'number' ? wholePartOf(value) : (value as string)));
  }
  const isLimited = limit >= 0;
  const page = isLimited ? `${order && ` ORDER BY ${order}`} LIMIT ${limit} OFFSET ${offset}` : '';
  return { sql: where + page, args, isLimited };
}

function fateOf({ test, values: [value] }: Term): 'kept' | 'omitted' | 'refused' {
  if (EQUALITY.test(test)) return ['string', 'number'].includes(typeof value) ? 'kept' : 'omitted';
  if (COMPARISON.test(test)) return typeof value === 'number' ? 'refused' : 'omitted';
  return test.includes('BETWEEN') ? 'omitted' : 'refused';
}

function textOf({ field, test }: Term): string {
  return `${field} ${test}`.trim();
}

function wholePartOf(value: number): bigint {
  return Number.isFinite(value) ? BigInt.asIntN(64, BigInt(Math.trunc(value))) : 0n;
}
