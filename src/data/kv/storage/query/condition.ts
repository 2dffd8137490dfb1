import { quote } from '../../../../base/text.js';
import { barePath, pathProblem } from '../../../../replica/schema/field-path.js';
import { indexTerm, type Field, type StoreSchema } from '../../../../replica/schema/schema.js';
import { StorageError } from '../../../../replica/storage-error.js';
import { likeMatcher } from './like.js';
import { invalidQuery, type Condition } from './parse.js';
import type { Comparison, Operand, Predicate } from './spec.js';
import { compareValues, textOf, withAffinity, type SqlValue } from './sql-values.js';

const MAX_LIST_ITEMS = 128;
const MAX_OPERAND_BYTES = 50_000;

/** SQL's "unknown" counts as false, which is exact because a group cannot be negated. */
export interface Filter {
  readonly test: (document: unknown) => boolean;
  /** Index terms whose rows include every match, if the indexes allow that. */
  readonly terms?: readonly string[];
  /** Whether the terms are those of the index that the app suggested. */
  readonly suggested?: boolean;
}

const ACCEPTS: Record<Comparison, (order: number) => boolean> = {
  equalTo: (order) => order === 0,
  notEqualTo: (order) => order !== 0,
  greaterThan: (order) => order > 0,
  lessThan: (order) => order < 0,
  greaterThanOrEqualTo: (order) => order >= 0,
  lessThanOrEqualTo: (order) => order <= 0,
};

/** The declared leaf that an app's `name` stands for. */
export function resolveField(name: string, schema: StoreSchema | undefined): Field {
  if (!schema) {
    throw new StorageError(
      'query',
      `A query on field ${quote(name)} needs a schema, even if the values are JSON. Open the store with options.schema, or select rows with prefixKey().`,
    );
  }
  const path = barePath(name);
  const field = schema.field(path);
  if (field) return field;
  const declared = schema.definition.fields.map((leaf) => leaf.path).join(', ');
  const reason = pathProblem(path) ?? `the schema declares only ${declared}`;
  throw invalidQuery(`there is no field ${quote(name)}; ${reason}`);
}

export function refuseBoolean(field: Field, method: string): void {
  if (field.type !== 'boolean') return;
  throw invalidQuery(`${method}() cannot be used on ${quote(field.path)}, which is a boolean`);
}

export function checkListSize(list: readonly unknown[], what: string): void {
  if (list.length <= MAX_LIST_ITEMS) return;
  throw new StorageError(
    'query-limit',
    `${what} has ${list.length} items, and a query takes at most ${MAX_LIST_ITEMS} in one list. Split the list.`,
  );
}

export function compileCondition(
  condition: Condition,
  schema: StoreSchema | undefined,
  suggestedPath: string | undefined,
): Filter {
  if (condition.op === 'and' || condition.op === 'or') {
    const parts = condition.parts.map((part) => compileCondition(part, schema, suggestedPath));
    return condition.op === 'and' ? allOf(parts) : anyOf(parts);
  }
  const field = resolveField(condition.field, schema);
  return { ...compilePredicate(condition, field), suggested: field.path === suggestedPath };
}

function allOf(parts: readonly Filter[]): Filter {
  const indexed = parts.filter((part) => part.terms);
  return {
    ...(indexed.find((part) => part.suggested) ?? indexed[0]),
    test: (document) => parts.every((part) => part.test(document)),
  };
}

function anyOf(parts: readonly Filter[]): Filter {
  const indexed = parts.every((part) => part.terms);
  return {
    test: (document) => parts.some((part) => part.test(document)),
    terms: indexed ? parts.flatMap((part) => part.terms ?? []) : undefined,
    suggested: parts.every((part) => part.suggested),
  };
}

function compilePredicate(predicate: Predicate, field: Field): Filter {
  const whenPresent = (test: (cell: string | number) => boolean): Filter => ({
    test: (document) => {
      const cell = field.read(document);
      return cell !== null && test(cell);
    },
  });
  switch (predicate.op) {
    case 'isNull':
      return { test: (document) => field.read(document) === null };
    case 'isNotNull':
      return whenPresent(() => true);
    case 'like':
    case 'unlike': {
      checkOperandSize(predicate.value, field);
      const isLike = likeMatcher(predicate.value);
      const wanted = predicate.op === 'like';
      return whenPresent((cell) => isLike(textOf(cell, field.type)) === wanted);
    }
    case 'in':
    case 'notIn': {
      checkListSize(predicate.values, `The list for field ${quote(field.path)}`);
      const values = predicate.values.map((value) => bind(value, field));
      const isListed = (cell: SqlValue): boolean =>
        values.some((value) => compareValues(cell, value) === 0);
      if (predicate.op === 'in') return { ...whenPresent(isListed), terms: termsOf(values, field) };
      return values.includes(null) ? { test: () => false } : whenPresent((cell) => !isListed(cell));
    }
    default: {
      const { op } = predicate;
      if (op !== 'equalTo' && op !== 'notEqualTo') refuseBoolean(field, op);
      const value = bind(predicate.value, field);
      const accepts = ACCEPTS[op];
      return {
        ...whenPresent((cell) => value !== null && accepts(compareValues(cell, value))),
        terms: op === 'equalTo' ? termsOf([value], field) : undefined,
      };
    }
  }
}

function bind(operand: Operand, field: Field): SqlValue {
  checkOperandSize(operand, field);
  return withAffinity(operand, field.type);
}

function checkOperandSize(operand: Operand, field: Field): void {
  if (typeof operand !== 'string' || Buffer.byteLength(operand) <= MAX_OPERAND_BYTES) return;
  throw new StorageError(
    'query-limit',
    `A string compared with field ${quote(field.path)} has ${Buffer.byteLength(operand)} bytes, and a query takes at most ${MAX_OPERAND_BYTES}.`,
  );
}

function termsOf(values: readonly SqlValue[], field: Field): string[] | undefined {
  if (!field.indexed) return undefined;
  return values
    .filter((value) => value !== null)
    .map((value) => indexTerm(field.path, typeof value === 'bigint' ? Number(value) : value));
}
