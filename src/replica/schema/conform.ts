import { errorMessage } from '../../base/errors.js';
import { printable, quote } from '../../base/text.js';
import { StorageError } from '../storage-error.js';
import type { FieldDefinition, FieldType } from './definition.js';
import { parseTree, printTree, type JsonObject, type JsonTree } from './json-tree.js';
import { isInt32, type Shape } from './shape.js';

const TYPE_RULES: Record<FieldType, { expected: string; fits(source: string): boolean }> = {
  string: { expected: 'a string', fits: (source) => source.startsWith('"') },
  integer: {
    expected: 'a 32-bit integer, written without a fraction or an exponent',
    fits: (source) => /^-?\d+$/.test(source) && isInt32(Number(source)),
  },
  double: { expected: 'a number', fits: (source) => /^[-\d]/.test(source) },
  boolean: {
    expected: 'true or false',
    fits: (source) => source === 'true' || source === 'false',
  },
};

export function misfit(reason: string): StorageError {
  return new StorageError('schema', `The value does not fit the store's schema: ${reason}.`);
}

/** Returns `json` as it is if it lacks no default, and otherwise rewritten with the defaults. */
export function conformJson(json: string, shape: Shape, strict: boolean): string {
  const root = parseObject(json);
  return conformObject(root, shape, strict, '') ? printTree(root) : json;
}

function parseObject(json: string): JsonObject {
  let tree: JsonTree;
  try {
    tree = parseTree(json);
  } catch (error) {
    throw misfit(`it cannot be read as JSON (${printable(errorMessage(error))})`);
  }
  if (tree instanceof Map) return tree;
  throw misfit(`it must be a JSON object, and is ${describeTree(tree)}`);
}

/** Whether a default was added. */
function conformObject(object: JsonObject, shape: Shape, strict: boolean, parent: string): boolean {
  if (strict) refuseUndeclared(object, shape, parent);
  let amended = false;
  for (const [name, node] of shape) {
    const member = object.get(name);
    if (node instanceof Map) {
      const child = member ?? (new Map() as JsonObject);
      if (!(child instanceof Map)) throw wrongType(parent + name, 'an object', child);
      if (!conformObject(child, node, strict, `${parent}${name}.`)) continue;
      object.set(name, child);
      amended = true;
    } else if (member !== undefined) {
      checkLeaf(member, node);
    } else if (node.default !== null) {
      object.set(name, defaultSource(node));
      amended = true;
    }
  }
  return amended;
}

function refuseUndeclared(object: JsonObject, shape: Shape, parent: string): void {
  for (const name of object.keys()) {
    if (shape.has(name)) continue;
    throw misfit(
      `field ${quote(parent + name)} is not declared, and the schema is strict (mode 1)`,
    );
  }
}

function checkLeaf(member: JsonTree, field: FieldDefinition): void {
  const rule = TYPE_RULES[field.type];
  if (member === 'null') {
    if (!field.nullable) throw misfit(`field ${quote(field.path)} is null, but is not nullable`);
  } else if (typeof member !== 'string' || !rule.fits(member)) {
    throw wrongType(field.path, rule.expected, member);
  }
}

function defaultSource(field: FieldDefinition): string {
  const source = JSON.stringify(field.default);
  return field.type === 'double' && /^-?\d+$/.test(source) ? `${source}.0` : source;
}

function wrongType(path: string, expected: string, found: JsonTree): StorageError {
  return misfit(`field ${quote(path)} is ${describeTree(found)}, and must be ${expected}`);
}

function describeTree(tree: JsonTree): string {
  if (typeof tree !== 'string') return Array.isArray(tree) ? 'an array' : 'an object';
  return printable(tree.length > 40 ? `${tree.slice(0, 40)}…` : tree);
}
