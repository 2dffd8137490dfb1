import { barePath } from '../../../../replica/schema/field-path.js';
import type { Cell, StoreSchema } from '../../../../replica/schema/schema.js';
import type { Value } from '../../../../replica/types.js';
import { checkListSize, compileCondition, refuseBoolean, resolveField } from './condition.js';
import { parseClauses } from './parse.js';
import type { QuerySpec } from './spec.js';
import { compareValues } from './sql-values.js';

/** A query that is known to be valid for one schema. */
export interface CompiledQuery {
  readonly prefix: string | undefined;
  readonly deviceId: string | undefined;
  /** Only these keys can match. */
  readonly keys: ReadonlySet<string> | undefined;
  /** Index terms whose rows include every match. Undefined if the indexes do not help. */
  readonly terms: readonly string[] | undefined;
  readonly hasFieldPredicates: boolean;
  readonly ordered: boolean;
  readonly paged: boolean;
  /** `Infinity` unless paged. */
  readonly limit: number;
  readonly offset: number;
  /** Applies the prefix, the keys and the predicates. A very costly LIKE throws 'query-limit'. */
  matches(key: string, value: Value): boolean;
  /** The fields of `value` that the query orders by. */
  sortKey(value: Value): Cell[];
  compareSortKeys(a: readonly Cell[], b: readonly Cell[]): number;
}

/** Throws a `StorageError` of kind 'query' or 'query-limit' that says what to change. */
export function compileQuery(spec: QuerySpec, schema: StoreSchema | undefined): CompiledQuery {
  const { condition, order, page, suggestedIndex } = parseClauses(spec.clauses);
  const sortFields = order.map(({ field: name, descending }) => {
    const field = resolveField(name, schema);
    refuseBoolean(field, descending ? 'orderByDesc' : 'orderByAsc');
    return field;
  });
  const filter =
    condition && compileCondition(condition, schema, suggestedIndex && barePath(suggestedIndex));
  const prefix = spec.prefix ?? undefined;
  const keys = spec.keys ? new Set(spec.keys) : undefined;
  if (keys) checkListSize([...keys], 'inKeys()');

  return {
    prefix,
    deviceId: spec.deviceId ?? undefined,
    keys,
    terms: filter?.terms,
    hasFieldPredicates: filter !== undefined,
    ordered: order.length > 0,
    paged: page !== undefined,
    limit: page?.limit ?? Infinity,
    offset: page?.offset ?? 0,
    matches: (key, value) =>
      (prefix === undefined || key.startsWith(prefix)) &&
      (keys === undefined || keys.has(key)) &&
      (filter === undefined || filter.test(schema?.documentOf(value))),
    sortKey(value) {
      const document = schema?.documentOf(value);
      return sortFields.map((field) => field.read(document));
    },
    compareSortKeys(a, b) {
      for (let index = 0; index < order.length; index++) {
        const difference = compareValues(a[index] ?? null, b[index] ?? null);
        if (difference !== 0) return order[index]?.descending ? -difference : difference;
      }
      return 0;
    },
  };
}
