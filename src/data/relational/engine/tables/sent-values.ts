// SQLite's values as JSON, which has no 64-bit integers, no infinities and no bytes.
import type { SqlValue } from '../../storage/sqlite.js';

export type SentValue = null | string | ['integer' | 'real' | 'blob', string];

export function toSent(value: SqlValue): SentValue {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'object') return ['blob', Buffer.from(value).toString('base64')];
  return [typeof value === 'bigint' ? 'integer' : 'real', String(value)];
}

export function fromSent(value: SentValue): SqlValue {
  if (value === null || typeof value === 'string') return value;
  const [type, text] = value;
  if (type === 'blob') return Buffer.from(text, 'base64');
  return type === 'integer' ? BigInt.asIntN(64, BigInt(text)) : Number(text);
}
