import { isString } from '../../../base/guards.js';
import {
  DataSharePredicates,
  operationsOf,
} from '../../kv/api/data-share-predicates/data-share-predicates.js';
import { RdbPredicates } from '../../relational/api/rdb-predicates.js';
import { methodOf } from '../forward.js';

/** Takes `null` for the empty pattern, which adds no condition. */
export function olderPredicatesClass(): typeof RdbPredicates {
  class OlderPredicates extends RdbPredicates {}
  for (const name of ['contains', 'beginsWith', 'endsWith', 'like', 'glob'] as const) {
    OlderPredicates.prototype[name] = function (field, value) {
      return RdbPredicates.prototype[name].call(this, field, value ?? '');
    };
  }
  return OlderPredicates;
}

/** This module lets every app name a table and pass `DataSharePredicates`. */
export function withRdbPredicates(args: unknown[]): unknown[] {
  const [table, ...rest] = args;
  if (!isString(table) || !rest.some((arg) => arg instanceof DataSharePredicates)) return args;
  return rest.map((arg) => (arg instanceof DataSharePredicates ? translate(table, arg) : arg));
}

function translate(table: string, given: DataSharePredicates): RdbPredicates {
  const predicates = new RdbPredicates(table);
  for (const { method, args } of operationsOf(given)) {
    if (method === 'limit') predicates.limitAs(args[0]).offsetAs(args[1]);
    else if (method === 'unlike') predicates.notLike(...args);
    else if (method in predicates) methodOf(predicates, method)(...args);
  }
  return predicates;
}
