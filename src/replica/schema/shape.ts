import { quote } from '../../base/text.js';
import { StorageError } from '../storage-error.js';
import type { FieldDefinition, SchemaDefinition } from './definition.js';
import { pathProblem } from './field-path.js';

/** Nodes with children count too. */
export const MAX_FIELDS = 256;
const MAX_INDEXES = 32;
const MAX_SKIP = 4 * 1024 * 1024 - 2;
const MAX_DEFAULT_BYTES = 4096;

/** The fields of a schema as a tree, by name. */
export type Shape = Map<string, Shape | FieldDefinition>;

export function invalidSchema(reason: string): StorageError {
  return new StorageError('schema', `The schema is not valid: ${reason}.`);
}

export function tooManyFields(): StorageError {
  return invalidSchema(`it has more than ${MAX_FIELDS} fields, counting those with children`);
}

export function isInt32(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

/** Checks every rule that a schema must keep, and arranges its fields as a tree. */
export function shapeOf(definition: SchemaDefinition): Shape {
  if (definition.fields.length === 0) {
    throw invalidSchema('it has no fields. Add one with schema.root.appendChild(node)');
  }
  if (definition.skip > MAX_SKIP) {
    throw invalidSchema(`skip is ${definition.skip}, and must be from 0 to ${MAX_SKIP}`);
  }
  const shape = arrange(definition.fields);
  checkIndexes(definition);
  return shape;
}

function arrange(fields: readonly FieldDefinition[]): Shape {
  const root: Shape = new Map();
  let count = 0;
  for (const field of fields) {
    const problem = pathProblem(field.path) ?? defaultProblem(field);
    if (problem) throw invalidSchema(`for field ${quote(field.path)}, ${problem}`);
    const names = field.path.split('.');
    let parent = root;
    for (const [depth, name] of names.entries()) {
      const isLeaf = depth === names.length - 1;
      let node = parent.get(name);
      if (node === undefined) {
        if (++count > MAX_FIELDS) throw tooManyFields();
        node = isLeaf ? field : (new Map() as Shape);
        parent.set(name, node);
      } else if (isLeaf || !(node instanceof Map)) {
        throw invalidSchema(`field ${quote(field.path)} overlaps another field`);
      }
      if (node instanceof Map) parent = node;
    }
  }
  return root;
}

function defaultProblem({ type, nullable, default: value }: FieldDefinition): string | undefined {
  if (value === null) {
    return nullable ? undefined : "the default may be 'null' only if the field is nullable";
  }
  switch (type) {
    case 'string':
      return typeof value === 'string' && Buffer.byteLength(value) <= MAX_DEFAULT_BYTES
        ? undefined
        : `the default must be a string of at most ${MAX_DEFAULT_BYTES} bytes`;
    case 'integer':
      return isInt32(value) ? undefined : 'the default must be a 32-bit integer';
    case 'double':
      return Number.isFinite(value) ? undefined : 'the default must be a finite number';
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'the default must be true or false';
  }
}

function checkIndexes({ fields, indexes }: SchemaDefinition): void {
  if (indexes.length > MAX_INDEXES) {
    throw invalidSchema(`it has ${indexes.length} indexes, and at most ${MAX_INDEXES} are allowed`);
  }
  const leaves = new Set(fields.map((field) => field.path));
  const seen = new Set<string>();
  for (const index of indexes) {
    const [first] = index;
    if (first === undefined) throw invalidSchema('an index names no field');
    const stranger = index.find((path) => !leaves.has(path));
    if (stranger !== undefined) {
      throw invalidSchema(`index ${quote(stranger)} must name a declared field without children`);
    }
    if (seen.has(first)) throw invalidSchema(`index ${quote(first)} is listed twice`);
    seen.add(first);
  }
}
