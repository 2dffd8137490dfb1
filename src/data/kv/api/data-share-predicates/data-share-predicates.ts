import { toOperation, type Operation, type ValueType } from './operation.js';

let recordOf: (predicates: DataSharePredicates) => readonly Operation[];

/** @internal The calls made so far, in order. */
export function operationsOf(predicates: DataSharePredicates): Operation[] {
  return [...recordOf(predicates)];
}

/** Conditions for a KV store or a relational store. Each method adds one and returns this object. */
export class DataSharePredicates {
  readonly #operations: Operation[] = [];

  static {
    recordOf = (predicates) => predicates.#operations;
  }

  /** The field equals `value`. */
  equalTo(field: string, value: ValueType): DataSharePredicates {
    return this.#record('equalTo', field, value);
  }

  /** The field differs from `value`. */
  notEqualTo(field: string, value: ValueType): DataSharePredicates {
    return this.#record('notEqualTo', field, value);
  }

  /** The field is greater than `value`. */
  greaterThan(field: string, value: ValueType): DataSharePredicates {
    return this.#record('greaterThan', field, value);
  }

  /** The field is less than `value`. */
  lessThan(field: string, value: ValueType): DataSharePredicates {
    return this.#record('lessThan', field, value);
  }

  /** The field is at least `value`. */
  greaterThanOrEqualTo(field: string, value: ValueType): DataSharePredicates {
    return this.#record('greaterThanOrEqualTo', field, value);
  }

  /** The field is at most `value`. */
  lessThanOrEqualTo(field: string, value: ValueType): DataSharePredicates {
    return this.#record('lessThanOrEqualTo', field, value);
  }

  /** The field is from `low` to `high`. */
  between(field: string, low: ValueType, high: ValueType): DataSharePredicates {
    return this.#record('between', field, low, high);
  }

  /** The field is below `low` or above `high`. */
  notBetween(field: string, low: ValueType, high: ValueType): DataSharePredicates {
    return this.#record('notBetween', field, low, high);
  }

  /** The field is one of the values. */
  in(field: string, value: ValueType[]): DataSharePredicates {
    return this.#record('in', field, value);
  }

  /** The field is none of the values. */
  notIn(field: string, value: ValueType[]): DataSharePredicates {
    return this.#record('notIn', field, value);
  }

  /** The field is null. */
  isNull(field: string): DataSharePredicates {
    return this.#record('isNull', field);
  }

  /** The field is not null. */
  isNotNull(field: string): DataSharePredicates {
    return this.#record('isNotNull', field);
  }

  /** The field contains `value`. */
  contains(field: string, value: string): DataSharePredicates {
    return this.#record('contains', field, value);
  }

  /** The field starts with `value`. */
  beginsWith(field: string, value: string): DataSharePredicates {
    return this.#record('beginsWith', field, value);
  }

  /** The field ends with `value`. */
  endsWith(field: string, value: string): DataSharePredicates {
    return this.#record('endsWith', field, value);
  }

  /** The field fits a pattern with `%` and `_`. */
  like(field: string, value: string): DataSharePredicates {
    return this.#record('like', field, value);
  }

  /** The field does not fit a pattern with `%` and `_`. */
  unlike(field: string, value: string): DataSharePredicates {
    return this.#record('unlike', field, value);
  }

  /** The field fits a pattern with `*` and `?`. */
  glob(field: string, value: string): DataSharePredicates {
    return this.#record('glob', field, value);
  }

  /** Requires the conditions on both sides. */
  and(): DataSharePredicates {
    return this.#record('and');
  }

  /** Requires the condition on either side. */
  or(): DataSharePredicates {
    return this.#record('or');
  }

  /** Opens a parenthesis. */
  beginWrap(): DataSharePredicates {
    return this.#record('beginWrap');
  }

  /** Closes a parenthesis. */
  endWrap(): DataSharePredicates {
    return this.#record('endWrap');
  }

  /** Sorts by a field, smallest first. */
  orderByAsc(field: string): DataSharePredicates {
    return this.#record('orderByAsc', field);
  }

  /** Sorts by a field, largest first. */
  orderByDesc(field: string): DataSharePredicates {
    return this.#record('orderByDesc', field);
  }

  /** Drops repeated rows. */
  distinct(): DataSharePredicates {
    return this.#record('distinct');
  }

  /** Skips `offset` rows and returns at most `total`. */
  limit(total: number, offset: number): DataSharePredicates {
    return this.#record('limit', total, offset);
  }

  /** Groups rows by these fields. */
  groupBy(fields: string[]): DataSharePredicates {
    return this.#record('groupBy', fields);
  }

  /** Names the index to use. */
  indexedBy(field: string): DataSharePredicates {
    return this.#record('indexedBy', field);
  }

  /** In a KV store, only keys that start with `prefix`. */
  prefixKey(prefix: string): DataSharePredicates {
    return this.#record('prefixKey', prefix);
  }

  /** In a KV store, only these keys. */
  inKeys(keys: string[]): DataSharePredicates {
    return this.#record('inKeys', keys);
  }

  #record(method: Operation['method'], ...args: unknown[]): DataSharePredicates {
    this.#operations.push(toOperation(method, args));
    return this;
  }
}
