// What a replica keeps in its table. The first letter of a key says what it holds.
import type { Range } from '../storage/table/table.js';

export const PROGRESS_KEY = 'p';
export const WRITERS_KEY = 'w';
export const SCHEMA_KEY = 's';

export const recordKey = (key: string): string => `r${key}`;

export const CHANGES_PREFIX = 'c';

/** Apart from the rows, so that reading a range of those does not walk the deleted ones. */
export const tombstoneKey = (key: string): string => `x${key}`;

export const bucketPrefix = (writer: number): string => `${CHANGES_PREFIX}${writer}:`;

export const bucketKey = (writer: number, bucket: number): string =>
  bucketPrefix(writer) + bucket.toString(16).padStart(12, '0');

export const TERMS_PREFIX = 'i';

export const termKey = (term: string, key: string): string => `${TERMS_PREFIX}${term}\0${key}`;

/** The keys that start with `prefix`, or only those among them that follow `after`. */
export function prefixRange(prefix: string, after?: string): Range {
  const lt = successor(prefix);
  return after === undefined ? { gte: prefix, lt } : { gt: after, lt };
}

/** The first string, in UTF-8 order, that follows all that start with `prefix`. */
function successor(prefix: string): string {
  const points = Array.from(prefix, (char) => char.codePointAt(0) ?? 0);
  while (points.at(-1) === 0x10ffff) points.pop();
  const last = points.pop() ?? 0;
  points.push(last === 0xd7ff ? 0xe000 : last + 1);
  return points.map((point) => String.fromCodePoint(point)).join('');
}
