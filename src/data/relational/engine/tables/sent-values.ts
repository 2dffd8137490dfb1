// SQLite's values as JSON, which has no 64-bit integers, no infinities and no bytes.
import { isUtf8 } from 'node:buffer';
import type { SqlValue } from '../../storage/sqlite.js';

/** A string and NULL stand for themselves. `text` is the bytes of a string, which may not be UTF-8. */
export type SentValue = null | string | ['integer' | 'real' | 'blob' | 'text', string];

export function toSent(value: SqlValue): SentValue {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'object') return ['blob', Buffer.from(value).toString('base64')];
  if (typeof value === 'bigint') return ['integer', String(value)];
  return ['real', Object.is(value, -0) ? '-0' : String(value)];
}

/** Text that is not UTF-8 stays bytes. */
export function fromSent(value: SentValue): SqlValue {
  if (value === null || typeof value === 'string') return value;
  const [type, text] = value;
  if (type === 'integer') return BigInt.asIntN(64, BigInt(text));
  if (type === 'real') return Number(text);
  const bytes = Buffer.from(text, 'base64');
  return type === 'text' && isUtf8(bytes) ? bytes.toString() : bytes;
}
