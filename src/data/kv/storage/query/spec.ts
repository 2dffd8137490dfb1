import * as v from 'valibot';
import { count } from '../../../../base/schemas.js';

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

export function isOperand(value: unknown): value is Operand {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

const [field, operand] = [v.string(), v.custom<Operand>(isOperand)];

const clause = v.variant('op', [
  v.object({ op: v.picklist(COMPARISONS), field, value: operand }),
  v.object({ op: v.picklist(['like', 'unlike']), field, value: v.string() }),
  v.object({ op: v.picklist(['in', 'notIn']), field, values: v.array(operand) }),
  v.object({ op: v.picklist(['isNull', 'isNotNull']), field }),
  v.object({ op: v.picklist(['and', 'or', 'beginGroup', 'endGroup']) }),
  v.object({ op: v.picklist(['orderByAsc', 'orderByDesc', 'setSuggestIndex']), field }),
  v.object({ op: v.literal('limit'), limit: count, offset: count }),
]);

const spec: v.GenericSchema<QuerySpec> = v.object({
  clauses: v.array(clause),
  prefix: v.nullish(v.string()),
  deviceId: v.nullish(v.string()),
  keys: v.nullish(v.array(v.string())),
});

/** Checks the shape of untrusted input. `compileQuery` checks the rules. */
export const isQuerySpec = (value: unknown): value is QuerySpec => v.is(spec, value);
