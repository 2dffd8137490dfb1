/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface declares what defineMethod adds */
import { defineMethod } from '../../../../platform/define-method.js';
import { METHODS, toOperation, type Operation, type ValueType } from './operation.js';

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
    for (const method of METHODS) {
      defineMethod(this, method, function (...args) {
        this.#operations.push(toOperation(method, args));
        return this;
      });
    }
  }
}

export interface DataSharePredicates {
  /** The field equals `value`. */
  equalTo(field: string, value: ValueType): DataSharePredicates;
  /** The field differs from `value`. */
  notEqualTo(field: string, value: ValueType): DataSharePredicates;
  /** The field is greater than `value`. */
  greaterThan(field: string, value: ValueType): DataSharePredicates;
  /** The field is less than `value`. */
  lessThan(field: string, value: ValueType): DataSharePredicates;
  /** The field is at least `value`. */
  greaterThanOrEqualTo(field: string, value: ValueType): DataSharePredicates;
  /** The field is at most `value`. */
  lessThanOrEqualTo(field: string, value: ValueType): DataSharePredicates;
  /** The field is from `low` to `high`. */
  between(field: string, low: ValueType, high: ValueType): DataSharePredicates;
  /** The field is below `low` or above `high`. */
  notBetween(field: string, low: ValueType, high: ValueType): DataSharePredicates;
  /** The field is one of the values. */
  in(field: string, value: ValueType[]): DataSharePredicates;
  /** The field is none of the values. */
  notIn(field: string, value: ValueType[]): DataSharePredicates;
  /** The field is null. */
  isNull(field: string): DataSharePredicates;
  /** The field is not null. */
  isNotNull(field: string): DataSharePredicates;
  /** The field contains `value`. */
  contains(field: string, value: string): DataSharePredicates;
  /** The field starts with `value`. */
  beginsWith(field: string, value: string): DataSharePredicates;
  /** The field ends with `value`. */
  endsWith(field: string, value: string): DataSharePredicates;
  /** The field fits a pattern with `%` and `_`. */
  like(field: string, value: string): DataSharePredicates;
  /** The field does not fit a pattern with `%` and `_`. */
  unlike(field: string, value: string): DataSharePredicates;
  /** The field fits a pattern with `*` and `?`. */
  glob(field: string, value: string): DataSharePredicates;
  /** Requires the conditions on both sides. */
  and(): DataSharePredicates;
  /** Requires the condition on either side. */
  or(): DataSharePredicates;
  /** Opens a parenthesis. */
  beginWrap(): DataSharePredicates;
  /** Closes a parenthesis. */
  endWrap(): DataSharePredicates;
  /** Sorts by a field, smallest first. */
  orderByAsc(field: string): DataSharePredicates;
  /** Sorts by a field, largest first. */
  orderByDesc(field: string): DataSharePredicates;
  /** Drops repeated rows. */
  distinct(): DataSharePredicates;
  /** Skips `offset` rows and returns at most `total`. */
  limit(total: number, offset: number): DataSharePredicates;
  /** Groups rows by these fields. */
  groupBy(fields: string[]): DataSharePredicates;
  /** Names the index to use. */
  indexedBy(field: string): DataSharePredicates;
  /** In a KV store, only keys that start with `prefix`. */
  prefixKey(prefix: string): DataSharePredicates;
  /** In a KV store, only these keys. */
  inKeys(keys: string[]): DataSharePredicates;
}
