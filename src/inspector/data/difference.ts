import type { Stored } from '../../data/browsing.js';
import type { Difference } from '../protocol.js';
import { previewOfStored, wholeTextOf } from './stored.js';
import { shortened } from './values.js';

const CONTEXT_LENGTH = 40;
const PART_LENGTH = 120;

/** Undefined where the two previews say it all. */
export function differenceOf(first?: Stored, second?: Stored): Difference | undefined {
  if (first === undefined || second === undefined) return undefined;
  if ([first, second].every((value) => !previewOfStored(value).fullSize)) return undefined;
  const [a, b] = [comparedText(first), comparedText(second)];
  if (a === b) return undefined;
  let [start, shared] = [0, 0];
  while (a[start] === b[start]) start++;
  if (isSecondHalf(a, start) || isSecondHalf(b, start)) start--;
  const room = Math.min(a.length, b.length) - start;
  while (shared < room && a.at(-1 - shared) === b.at(-1 - shared)) shared++;
  if (isSecondHalf(a, a.length - shared)) shared--;
  const part = (text: string): string => excerpt(text, start, text.length - shared, PART_LENGTH);
  let from = Math.max(start - CONTEXT_LENGTH, 0);
  if (isSecondHalf(a, from)) from++;
  return {
    before: (from > 0 ? '…' : '') + excerpt(a, from, start, CONTEXT_LENGTH),
    parts: [part(a), part(b)],
    after: excerpt(a, a.length - shared, a.length, CONTEXT_LENGTH),
  };
}

/** Long rows of bytes are spelt without spaces, so all are compared that way. */
function comparedText(value: Stored): string {
  const { type, text } = wholeTextOf(value);
  return type === 'bytes' ? text.replaceAll(' ', '') : text;
}

/** A copy, since a slice would keep all of a huge text in memory. */
function excerpt(text: string, from: number, to: number, length: number): string {
  return Buffer.from(shortened(text.slice(from, to), length)).toString();
}

function isSecondHalf(text: string, at: number): boolean {
  return /[\udc00-\udfff]/.test(text[at] ?? '');
}
