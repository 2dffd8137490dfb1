// What the store's methods accept. A wrong argument is thrown, in the promise form too.
import { types } from 'node:util';
import { isRecord } from '../../../base/guards.js';
import { nativeString } from '../../../base/text.js';
import type { QuerySpec } from '../storage/query/spec.js';
import type { Mutation, Value } from '../../../replica/types.js';
import { DataSharePredicates } from './data-share-predicates/data-share-predicates.js';
import { stringArgument, wrongArgument } from './query-arguments.js';
import { querySpecOfPredicates } from './query-predicates.js';
import { Query, querySpecOf } from './query.js';

export const VALUE_RULE = 'a string, a number, a boolean or a Uint8Array that is not empty';

/** A copy that later changes by the app do not reach. Undefined if it cannot be stored. */
function storableValue(value: unknown): Value | undefined {
  if (typeof value === 'string') return nativeString(value);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  return types.isUint8Array(value) && value.length > 0 ? new Uint8Array(value) : undefined;
}

export function valueArgument(value: unknown): Value {
  const storable = storableValue(value);
  if (storable === undefined) throw wrongArgument('The value', VALUE_RULE, value);
  return storable;
}

export function nonEmptyArgument(what: string, value: unknown): string {
  const text = stringArgument(what, value);
  if (text === '') throw wrongArgument(what, 'a string that is not empty', value);
  return text;
}

export function uint32Argument(what: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongArgument(what, 'a number', value);
  return value >>> 0;
}

export function listenerArgument(value: unknown): (data?: unknown) => unknown {
  if (typeof value !== 'function') throw wrongArgument('The listener', 'a function', value);
  return value as (data?: unknown) => unknown;
}

/** Undefined unless `item` is a valid `Entry`. */
export function mutationOfEntry(item: unknown): Mutation | undefined {
  if (!isRecord(item)) return undefined;
  const { key, value: typed } = item;
  if (typeof key !== 'string' || !isRecord(typed) || typeof typed.type !== 'number')
    return undefined;
  const value = storableValue(typed.value);
  return value === undefined ? undefined : { key: nativeString(key), value };
}

/** A member that is missing gives the empty key, which the store then rejects. */
export function mutationOfBucket(bucket: Record<string, unknown>): Mutation {
  const { key, value } = bucket;
  const isComplete = typeof key === 'string' && value !== undefined;
  return { key: isComplete ? nativeString(key) : '', value: storableValue(value) ?? '' };
}

/** A key prefix, a `Query`, or predicates. */
export function selectorArgument(value: unknown): QuerySpec {
  if (value instanceof Query) return querySpecOf(value);
  if (value instanceof DataSharePredicates) return querySpecOfPredicates(value);
  const prefix = typeof value === 'string' ? nativeString(value) : '';
  if (prefix === '') {
    const expected = 'a key prefix that is not empty, or a Query (an empty one selects every row)';
    throw wrongArgument('The selector', expected, value);
  }
  // Apps rely on this: a device drops a prefix that holds a ^, so that every row matches.
  return { clauses: [], prefix: prefix.includes('^') ? undefined : prefix };
}
