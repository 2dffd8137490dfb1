import { types } from 'node:util';
import * as collections from './collections.js';
import { Sendable } from './sendable.js';

/** A copy, of a value from a store, that tasks can share. */
export function toSendable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (types.isUint8Array(value)) return new collections.Uint8Array(value);
  if (types.isFloat32Array(value)) return new collections.Float32Array(value);
  if (Array.isArray(value)) return collections.Array.from(value, toSendable);
  return Sendable(mapMembers(value, toSendable));
}

/** A copy in the language's own types. */
export function fromSendable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (types.isUint8Array(value)) return new Uint8Array(value);
  if (types.isFloat32Array(value)) return new Float32Array(value);
  return Array.isArray(value) ? Array.from(value, fromSendable) : mapMembers(value, fromSendable);
}

function mapMembers(value: object, convert: (member: unknown) => unknown): object {
  const members =
    value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value);
  return Object.fromEntries(members.map(([name, member]) => [name, convert(member)]));
}
