import { FieldNode } from '../../../../src/data/kv/api/field-node.js';
import { Schema } from '../../../../src/data/kv/api/schema.js';

export const [STRING, INTEGER, FLOAT, BYTE_ARRAY, BOOLEAN, DOUBLE] = [0, 1, 2, 3, 4, 5];

/** A leaf is `[type, default, nullable = true]`; an object of leaves is a node with children. */
export function schemaOf(fields, settings = {}) {
  const schema = Object.assign(new Schema(), settings);
  appendAll(schema.root, fields);
  return schema;
}

function appendAll(parent, fields) {
  for (const [name, field] of Object.entries(fields)) {
    const node = new FieldNode(name);
    parent.appendChild(node);
    if (!Array.isArray(field)) {
      appendAll(node, field);
      continue;
    }
    const [type, defaultValue, nullable = true] = field;
    if (type !== undefined) node.type = type;
    if (defaultValue !== undefined) node.default = defaultValue;
    node.nullable = nullable;
  }
}

/** `count` nullable integer leaves. */
export function manyFields(count) {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}`, [INTEGER, 'null']]));
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
