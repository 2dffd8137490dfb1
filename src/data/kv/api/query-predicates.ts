import { nativeString } from '../../../base/text.js';
import type { Clause, QuerySpec } from '../storage/query/spec.js';
import {
  operationsOf,
  type DataSharePredicates,
} from './data-share-predicates/data-share-predicates.js';
import type { Operation } from './data-share-predicates/operation.js';
import { QueryDraft } from './query-draft.js';

/** The query that a KV store makes of predicates. As on a device, it drops what it cannot use. */
export function querySpecOfPredicates(predicates: DataSharePredicates): QuerySpec {
  const draft = new QueryDraft();
  let keys: string[] | undefined;
  for (const operation of operationsOf(predicates)) {
    const clause = clauseOf(operation);
    if (clause) draft.add(clause);
    else if (operation.method === 'prefixKey') draft.setPrefix(nativeString(operation.args[0]));
    else if (operation.method === 'inKeys' && operation.args[0].length > 0) {
      keys ??= operation.args[0].map(nativeString);
    }
  }
  return { ...draft.spec, keys };
}

/** The keys for `delete(predicates)`. Undefined unless there are clauses and all are `inKeys`. */
export function keysOfPredicates(predicates: DataSharePredicates): string[] | undefined {
  const operations = operationsOf(predicates);
  if (operations.length === 0 || !operations.every((call) => call.method === 'inKeys')) {
    return undefined;
  }
  return operations.flatMap(({ args }) => args[0].map(nativeString));
}

function clauseOf({ method: op, args }: Operation): Clause | undefined {
  switch (op) {
    case 'equalTo':
    case 'notEqualTo':
    case 'greaterThan':
    case 'lessThan':
    case 'greaterThanOrEqualTo':
    case 'lessThanOrEqualTo':
      return { op, field: args[0], value: args[1] };
    case 'like':
    case 'unlike':
      return { op, field: args[0], value: nativeString(args[1]) };
    case 'in':
    case 'notIn':
      return { op, field: args[0], values: args[1] };
    case 'isNull':
    case 'isNotNull':
    case 'orderByAsc':
    case 'orderByDesc':
      return { op, field: args[0] };
    case 'and':
    case 'or':
      return { op };
    case 'limit':
      return { op, limit: args[0] | 0, offset: args[1] | 0 };
    default:
      return undefined;
  }
}
