import { isArrayOf, isCount, isRecord, isString } from '../../../../base/guards.js';

/** A number is bound as an SQL REAL (NaN as NULL), and a boolean as the INTEGER 1 or 0. */
export type Operand = string | number | boolean;

const COMPARISONS = [
  'equalTo',
  'notEqualTo',
  'greaterThan',
  'lessThan',
  'greaterThanOrEqualTo',
  'lessThanOrEqualTo',
] as const;

export type Comparison = (typeof COMPARISONS)[number];

/** A test of one field. `field` is as the app wrote it. */
export type Predicate =
  | { readonly op: Comparison; readonly field: string; readonly value: Operand }
  | { readonly op: 'like' | 'unlike'; readonly field: string; readonly value: string }
  | { readonly op: 'in' | 'notIn'; readonly field: string; readonly values: readonly Operand[] }
  | { readonly op: 'isNull' | 'isNotNull'; readonly field: string };

export type Clause =
  | Predicate
  | { readonly op: 'and' | 'or' | 'beginGroup' | 'endGroup' }
  | { readonly op: 'orderByAsc' | 'orderByDesc' | 'setSuggestIndex'; readonly field: string }
  | { readonly op: 'limit'; readonly limit: number; readonly offset: number };

/**
 * A query as plain data, not yet checked; it travels to peers for a filtered sync. To change a
 * part, copy it: `{ ...spec, prefix }`. A part that is absent may arrive from a peer as null.
 */
export interface QuerySpec {
  /** In call order. */
  readonly clauses: readonly Clause[];
  readonly prefix?: string | null;
  readonly deviceId?: string | null;
  /** Only these keys can match. */
  readonly keys?: readonly string[] | null;
}

/** Checks the shape of untrusted input. `compileQuery` checks the rules. */
export function isQuerySpec(value: unknown): value is QuerySpec {
  return (
    isRecord(value) &&
    isArrayOf(value.clauses, isClause) &&
    isString(value.prefix ?? '') &&
    isString(value.deviceId ?? '') &&
    isArrayOf(value.keys ?? [], isString)
  );
}

export function isOperand(value: unknown): value is Operand {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

function isClause(clause: unknown): clause is Clause {
  if (!isRecord(clause)) return false;
  switch (clause.op) {
    case 'and':
    case 'or':
    case 'beginGroup':
    case 'endGroup':
      return true;
    case 'limit':
      return isCount(clause.limit) && isCount(clause.offset);
    case 'isNull':
    case 'isNotNull':
    case 'orderByAsc':
    case 'orderByDesc':
    case 'setSuggestIndex':
      return isString(clause.field);
    case 'like':
    case 'unlike':
      return isString(clause.field) && isString(clause.value);
    case 'in':
    case 'notIn':
      return isString(clause.field) && isArrayOf(clause.values, isOperand);
    default:
      return (
        COMPARISONS.some((op) => op === clause.op) &&
        isString(clause.field) &&
        isOperand(clause.value)
      );
  }
}
