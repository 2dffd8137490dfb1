// The older Query and result set refuse a surplus argument, and throw without a code.
import { Query } from '../../kv/api/query.js';
import { type Method, throwingWithoutCode } from '../forward.js';
import { checkCount, INVALID } from './conventions.js';

/** Defines on `target` each method of `prototype`, with as many arguments as that declares. */
function withExactCounts<T extends object>(target: T, prototype: object): T {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (name === 'constructor') continue;
    const current = Reflect.get(prototype, name) as Method;
    function value(this: object, ...args: unknown[]): unknown {
      checkCount(name, args, [current.length]);
      return throwingWithoutCode(() => current.apply(this, args), INVALID);
    }
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
  return target;
}

export function olderQueryClass(): typeof Query {
  class OlderQuery extends Query {}
  withExactCounts(OlderQuery.prototype, Query.prototype);
  return OlderQuery;
}

export function olderResultSet(resultSet: unknown): unknown {
  return withExactCounts(resultSet as object, Object.getPrototypeOf(resultSet) as object);
}
