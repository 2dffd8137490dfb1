import { isRecord } from '../../../../base/guards.js';
import type { Scheduler } from '../../../../base/time.js';
import { compileQuery } from '../../storage/query/compile.js';
import { queryKeys } from '../../storage/query/run.js';
import { isQuerySpec, type QuerySpec } from '../../storage/query/spec.js';
import type { Value } from '../../../../replica/types.js';
import { errorMessage } from '../../../../base/errors.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Filter } from '../../../../replica/sync/sync-store.js';
import type { HostedStore } from '../hosted-store.js';
import { appKeyOf } from '../row-key.js';

/** A query as it travels: JSON, with the numbers that JSON lacks spelled out. */
export function encodeFilter(query: QuerySpec): string {
  return JSON.stringify(query, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { number: String(value) } : value,
  );
}

export function decodeFilter(text: string): QuerySpec {
  const spec: unknown = JSON.parse(text, (_, value: unknown) =>
    isRecord(value) && typeof value.number === 'string' ? Number(value.number) : value,
  );
  if (!isQuerySpec(spec)) throw new Error('It is not a query.');
  return spec;
}

/** A query selects by the keys that the app sees, whichever device a row belongs to. */
export function parseFilter(store: HostedStore, text: string, scheduler: Scheduler): Filter {
  try {
    return filterFor(store, decodeFilter(text), scheduler);
  } catch (error) {
    throw new SyncError(
      'refused',
      'sync-query',
      `The query does not suit the store on both devices. ${errorMessage(error)}`,
    );
  }
}

function filterFor({ kind, replica }: HostedStore, spec: QuerySpec, scheduler: Scheduler): Filter {
  const query = compileQuery(spec, replica.schema);
  const test = (key: string, value: Value): boolean => query.matches(appKeyOf(kind, key), value);
  const withdraws = (key: string, value: Value): boolean =>
    appKeyOf(kind, key).startsWith(query.prefix ?? '') && !test(key, value);
  return {
    test,
    limited: query.paged,
    async select(view) {
      if (!query.paged)
        return { filter: test, withdraws: query.hasFieldPredicates ? withdraws : undefined };
      const overRowKeys =
        kind === 'single' ? query : { ...query, prefix: undefined, keys: undefined, matches: test };
      const keys = new Set(await queryKeys(view, { ...overRowKeys, scheduler }));
      return { filter: (key) => keys.has(key) };
    },
  };
}
