import { quote } from '../../base/text.js';
import type { FieldDefinition, SchemaDefinition } from './definition.js';

/** Why a store with the schema `from` cannot take the schema `to`, if it cannot. */
export function upgradeProblem(from: SchemaDefinition, to: SchemaDefinition): string | undefined {
  if (from.strict !== to.strict) return `the mode was ${modeOf(from)} and is now ${modeOf(to)}`;
  if (from.skip !== to.skip) return `skip was ${from.skip} and is now ${to.skip}`;
  const added = new Map(to.fields.map((field) => [field.path, field]));
  for (const field of from.fields) {
    const problem = fieldProblem(field, added.get(field.path));
    if (problem) return problem;
    added.delete(field.path);
  }
  const [extra] = added.keys();
  if (extra === undefined || !to.strict) return undefined;
  return `field ${quote(extra)} was added, which a strict schema (mode 1) does not allow`;
}

/** Whether two schemas differ at most in the order of their fields and indexes. */
export function sameSchema(a: SchemaDefinition, b: SchemaDefinition): boolean {
  return (
    a.fields.length === b.fields.length &&
    upgradeProblem(a, b) === undefined &&
    indexList(a) === indexList(b)
  );
}

/** Why stores with these schemas cannot sync, if they cannot: one must be an upgrade of the other. */
export function syncProblem(
  a: SchemaDefinition | undefined,
  b: SchemaDefinition | undefined,
): string | undefined {
  if (!a || !b) return a === b ? undefined : 'one store has a schema and the other has none';
  const problem = a.fields.length <= b.fields.length ? upgradeProblem(a, b) : upgradeProblem(b, a);
  return problem && `neither schema is an upgrade of the other: from one to the other, ${problem}`;
}

function fieldProblem(from: FieldDefinition, to: FieldDefinition | undefined): string | undefined {
  if (!to) return `field ${quote(from.path)} was removed`;
  const changed = (['type', 'nullable', 'default'] as const).find((key) => from[key] !== to[key]);
  if (!changed) return undefined;
  const [before, after] = [from[changed], to[changed]].map((setting) =>
    typeof setting === 'string' ? quote(setting) : String(setting),
  );
  return `field ${quote(from.path)} had ${changed} ${before} and now has ${after}`;
}

function modeOf(schema: SchemaDefinition): string {
  return schema.strict ? 'strict (1)' : 'compatible (0)';
}

function indexList(schema: SchemaDefinition): string {
  return JSON.stringify(schema.indexes.map((index) => index.join()).sort());
}
