import { quote } from '../../../base/text.js';
import type {
  FieldDefinition,
  FieldType,
  SchemaDefinition,
} from '../../../replica/schema/definition.js';
import {
  barePath,
  FIELD_NAME_RULE,
  isFieldName,
  pathProblem,
} from '../../../replica/schema/field-path.js';
import {
  invalidSchema,
  MAX_FIELDS,
  shapeOf,
  tooManyFields,
} from '../../../replica/schema/shape.js';
import { stateOf, type NodeState } from './field-node.js';
import type { Schema } from './schema.js';

const STRICT_MODE = 1;

/** By `ValueType`. FLOAT is stored as a double, and BYTE_ARRAY has no JSON form. */
const FIELD_TYPES = ['string', 'integer', 'double', undefined, 'boolean', 'double'] as const;

const LITERALS = {
  integer: { form: /^[+-]?(0|[1-9]\d*)$/, example: "'0'" },
  double: { form: /^([+-]?\d+(\.\d*)?|[+-]\.\d+)$/, example: "'1.5'" },
  boolean: { form: /^(true|false)$/, example: "'false'" },
};

/** The schema as it is now. Throws a `StorageError` of kind 'schema' if a store cannot use it. */
export function definitionOf(schema: Schema): SchemaDefinition {
  const definition = {
    strict: schema.mode === STRICT_MODE,
    skip: schema.skip,
    fields: leavesOf(stateOf(schema.root)),
    indexes: schema.indexes.map((index) => [barePath(index)]),
  };
  shapeOf(definition);
  return definition;
}

/** Checks depth and count on the way down, because an app's nodes can form a cycle. */
function leavesOf(root: NodeState): FieldDefinition[] {
  const leaves: FieldDefinition[] = [];
  let count = 0;
  const visit = (parent: NodeState, parentPath: string): void => {
    for (const node of parent.children.values()) {
      const path = parentPath + node.name;
      const problem = isFieldName(node.name) ? pathProblem(path) : FIELD_NAME_RULE;
      if (problem) throw invalidSchema(`for field ${quote(path)}, ${problem}`);
      if (++count > MAX_FIELDS) throw tooManyFields();
      if (node.children.size > 0) visit(node, `${path}.`);
      else leaves.push(leafOf(node, path));
    }
  };
  visit(root, '');
  return leaves;
}

function leafOf(node: NodeState, path: string): FieldDefinition {
  const type = FIELD_TYPES[node.type];
  if (!type) {
    throw invalidSchema(
      `set the type of field ${quote(path)} to ValueType.STRING, INTEGER, FLOAT, DOUBLE or BOOLEAN`,
    );
  }
  return { path, type, nullable: node.nullable, default: defaultOf(node, path, type) };
}

function defaultOf(node: NodeState, path: string, type: FieldType): FieldDefinition['default'] {
  const text = defaultText(node.default);
  if (type === 'string') return text;
  const literal = text.trim();
  if (literal === 'null') return null;
  const { form, example } = LITERALS[type];
  if (!form.test(literal)) {
    const found = text === '' ? 'has no default' : `has the default ${quote(text)}`;
    throw invalidSchema(
      `${type} field ${quote(path)} ${found}. Set its default to a string such as ${example}, or to 'null' if it is nullable`,
    );
  }
  // Adding 0 turns -0 into 0, which survives JSON.
  return type === 'boolean' ? literal === 'true' : Number(literal) + 0;
}

/** A device prints a default that is not a string as C++ does. */
function defaultText(value: NodeState['default']): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(Number(value));
  if (typeof value !== 'number') return '';
  return Number.isInteger(value) ? `${BigInt(value)}.000000` : value.toFixed(6);
}
