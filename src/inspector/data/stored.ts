// The values of all kinds of store, as the page shows and searches them.
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Stored, TypedValue } from '../../data/browsing.js';
import type { Preview, ValueText } from '../protocol.js';
import { previewOf, previewOfText, spell, textOf } from './values.js';

export function wholeTextOf(stored: Stored): ValueText<string> {
  if (!isTyped(stored)) return textOf(stored);
  const { type, value } = stored;
  if (typeof value === 'bigint') return { type: 'bigint', text: String(value) };
  if (type !== 'object' && (typeof value !== 'object' || value instanceof Uint8Array))
    return textOf(value);
  return { type: 'JSON', text: searchTextOf(stored) };
}

/** Differs whenever the value does. Empty for none. */
export function markOf(stored: Stored | undefined): string {
  if (stored === undefined) return '';
  const { type, text } = wholeTextOf(stored);
  return createHash('sha1').update(`${type} ${text}`).digest('base64');
}

/** What a search looks through. Bytes have no text. */
export function searchTextOf(stored: Stored): string {
  const value = isTyped(stored) ? stored.value : stored;
  if (value instanceof Uint8Array) return '';
  if (typeof value !== 'object') return spell(value);
  const items = value.map((item) =>
    typeof item === 'string' ? JSON.stringify(item) : spell(item),
  );
  return `[${items.join(', ')}]`;
}

export function previewOfStored(stored: Stored): Preview {
  if (!isTyped(stored)) return previewOf(stored);
  if (stored.value instanceof Uint8Array) return previewOf(stored.value);
  return previewOfText(stored.type, searchTextOf(stored));
}

export function isSame(a: Stored | undefined, b: Stored | undefined): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  return typeof a === 'object' ? isDeepStrictEqual(a, b) : Object.is(a, b);
}

function isTyped(stored: Stored): stored is TypedValue {
  return typeof stored === 'object' && !(stored instanceof Uint8Array);
}
