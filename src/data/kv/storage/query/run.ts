import { compareUtf8 } from '../../../../base/text.js';
import { realScheduler, type Scheduler } from '../../../../base/time.js';
import type { Cell } from '../../../../replica/schema/schema.js';
import { StorageError } from '../../../../replica/storage-error.js';
import type { Row, View } from '../../../../replica/types.js';
import type { CompiledQuery } from './compile.js';

/** Point reads are synchronous, so other work gets a turn after this many. */
const READS_PER_TURN = 1000;

/** With the scheduler that gives those turns, if it runs on a device. */
export type PacedQuery = CompiledQuery & { readonly scheduler?: Scheduler };

/** The rows of a query, in its order; ties, and rows with no order given, come by key. */
export function queryRows(view: View, query: PacedQuery): Promise<Row[]> {
  return select(view, query, (row) => row);
}

/** The keys of `queryRows`. No value is kept while they are found. */
export function queryKeys(view: View, query: PacedQuery): Promise<string[]> {
  return select(view, query, (row) => row.key);
}

/** How many rows match. As on a device, a query with an order or a limit is refused. */
export async function queryCount(view: View, query: PacedQuery): Promise<number> {
  if (query.ordered || query.paged) {
    throw new StorageError(
      'query',
      'A query that is counted cannot have limit(), orderByAsc() or orderByDesc(). Leave them out.',
    );
  }
  let count = 0;
  await eachMatch(view, query, () => {
    count++;
    return true;
  });
  return count;
}

async function select<T>(view: View, query: PacedQuery, keep: (row: Row) => T): Promise<T[]> {
  if (query.limit === 0) return [];
  if (query.ordered) return selectSorted(view, query, keep);
  const kept: T[] = [];
  let skipped = 0;
  await eachMatch(view, query, (row) => {
    if (skipped < query.offset) skipped++;
    else kept.push(keep(row));
    return kept.length < query.limit;
  });
  return kept;
}

async function selectSorted<T>(view: View, query: PacedQuery, keep: (row: Row) => T): Promise<T[]> {
  const end = query.offset + query.limit;
  const best: { sortKey: Cell[]; item: T }[] = [];
  // The sort is stable and rows arrive by key, so ties stay in key order.
  const dropSurplus = (): void => {
    best.sort((a, b) => query.compareSortKeys(a.sortKey, b.sortKey));
    best.length = Math.min(best.length, end);
  };
  await eachMatch(view, query, (row) => {
    best.push({ sortKey: query.sortKey(row.value), item: keep(row) });
    if (best.length >= 2 * end) dropSurplus();
    return true;
  });
  dropSurplus();
  return best.slice(query.offset).map(({ item }) => item);
}

/** Visits the matching rows by key until `visit` returns false. */
async function eachMatch(
  view: View,
  query: PacedQuery,
  visit: (row: Row) => boolean,
): Promise<void> {
  const prefix = query.prefix ?? '';
  const offer = (row: Row): boolean => !query.matches(row.key, row.value) || visit(row);
  const candidates = query.keys ?? (query.terms && (await lookUpAll(view, query.terms)));
  if (!candidates) {
    for await (const rows of view.scan(prefix)) if (!rows.every(offer)) return;
    return;
  }
  const keys = [...candidates].filter((key) => key.startsWith(prefix)).sort(compareUtf8);
  for (const [index, key] of keys.entries()) {
    const value = view.get(key);
    if (value !== undefined && !offer({ key, value })) return;
    if ((index + 1) % READS_PER_TURN === 0) await (query.scheduler ?? realScheduler).nextTurn();
  }
}

async function lookUpAll(view: View, terms: readonly string[]): Promise<Set<string>> {
  const keys = new Set<string>();
  for (const term of new Set(terms)) for (const key of await view.lookup(term)) keys.add(key);
  return keys;
}
