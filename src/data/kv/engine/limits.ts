import { quote } from '../../../base/text.js';
import type { StoreSchema } from '../../../replica/schema/schema.js';
import type { Mutation, Value } from '../../../replica/types.js';
import type { StoreKind } from './hosted-store.js';
import { KvError } from './kv-error.js';

export const MAX_KEY_BYTES = { single: 1024, device: 896 } as const;

/** One byte of 4 MiB holds the type, unless the store has a schema. */
export const MAX_VALUE_BYTES = 4 * 1024 * 1024 - 1;

/** For the keys and values of one batch, and of one transaction. */
export const MAX_TOTAL_BYTES = 512 * 1024 * 1024;

/** The most that one UTF-16 unit takes in UTF-8. Shorter texts need no counting. */
const MAX_BYTES_PER_UNIT = 3;

/** Up to this length, a document still fits once its schema has added the defaults. */
const MAX_SAFE_DOCUMENT_LENGTH = 256 * 1024;

/** Removes ASCII whitespace only, unlike `trim`. */
export function trimKey(key: string): string {
  let start = 0;
  let end = key.length;
  while (start < end && isSpace(key.charCodeAt(start))) start++;
  while (end > start && isSpace(key.charCodeAt(end - 1))) end--;
  return end - start === key.length ? key : key.slice(start, end);
}

export function fitsKey(kind: StoreKind, key: string): boolean {
  return fits(key, MAX_KEY_BYTES[kind]);
}

/** The key as the store knows it. */
export function checkedKey(kind: StoreKind, given: string): string {
  const key = trimKey(given);
  if (key !== '' && fitsKey(kind, key)) return key;
  throw new KvError(
    'invalid',
    'bad-key',
    `A key must take 1 to ${MAX_KEY_BYTES[kind]} bytes in UTF-8 in this type of store, without ` +
      `the whitespace around it. ${quote(given, 40)} takes ${Buffer.byteLength(key)}.`,
  );
}

export function checkValue(key: string, given: Value, schema: StoreSchema | undefined): void {
  const limit = schema ? MAX_VALUE_BYTES + 1 : MAX_VALUE_BYTES;
  const mayOutgrow = schema && typeof given === 'string' && given.length > MAX_SAFE_DOCUMENT_LENGTH;
  const value = mayOutgrow && fits(given, limit) ? schema.conform(given) : given;
  if (typeof value === 'string' ? fits(value, limit) : sizeOf(value) <= limit) return;
  throw new KvError(
    'invalid',
    'value-too-large',
    `The value for ${quote(key, 40)} takes ${sizeOf(value)} bytes, and the limit is ${limit}. ` +
      'Split it over several keys, or keep it in a file.',
  );
}

export function checkBatch(mutations: readonly Mutation[]): void {
  let units = 0;
  for (const { key, value } of mutations) {
    units += key.length + (typeof value === 'string' ? value.length : sizeOf(value));
  }
  if (units * MAX_BYTES_PER_UNIT <= MAX_TOTAL_BYTES || totalSize(mutations) <= MAX_TOTAL_BYTES) {
    return;
  }
  const hint = 'The keys and values of one batch can take 512 MiB at most. Split the batch.';
  throw new KvError('invalid', 'batch-too-large', hint);
}

export function totalSize(mutations: readonly Mutation[]): number {
  return mutations.reduce((sum, { key, value }) => sum + sizeOf(key) + sizeOf(value), 0);
}

function sizeOf(value: Value | undefined): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  if (typeof value === 'object') return value.length;
  return typeof value === 'number' ? 8 : Number(value !== undefined);
}

function fits(text: string, limit: number): boolean {
  return text.length * MAX_BYTES_PER_UNIT <= limit || Buffer.byteLength(text) <= limit;
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}
