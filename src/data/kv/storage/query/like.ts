import { quote } from '../../../../base/text.js';
import { StorageError } from '../../../../replica/storage-error.js';

/** Characters compared for one value. Only a long, repetitive pattern and value come near it. */
const MAX_STEPS = 50_000_000;
const ANY_CHARACTER = '_'.charCodeAt(0);

/** A stretch of a pattern between two `%`. */
interface Segment {
  readonly length: number;
  /** Every character but the `_`. */
  readonly literals: readonly { readonly offset: number; readonly code: number }[];
}

/**
 * SQLite's LIKE without an escape character. The first and last segments are pinned to the ends of
 * the text, and the leftmost place of each other one is always the best, so nothing is retried.
 */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const [head = '', ...rest] = pattern.split(/%+/);
  const first = toSegment(head);
  const middle = rest.map(toSegment);
  const last = middle.pop();
  return (text) => {
    const codes = foldedCodes(text);
    let steps = 0;
    const isAt = ({ literals }: Segment, start: number): boolean => {
      for (const { offset, code } of literals) {
        if (++steps > MAX_STEPS) throw tooCostly(pattern);
        if (codes[start + offset] !== code) return false;
      }
      return true;
    };

    if (!last) return codes.length === first.length && isAt(first, 0);
    const end = codes.length - last.length;
    if (end < first.length || !isAt(first, 0) || !isAt(last, end)) return false;
    let position = first.length;
    for (const segment of middle) {
      while (position + segment.length <= end && !isAt(segment, position)) position++;
      position += segment.length;
      if (position > end) return false;
    }
    return true;
  };
}

function toSegment(text: string): Segment {
  const codes = foldedCodes(text);
  const literals = codes.flatMap((code, offset) =>
    code === ANY_CHARACTER ? [] : [{ offset, code }],
  );
  return { length: codes.length, literals };
}

/** Code points, with the ASCII capitals, and no others, in lower case. */
function foldedCodes(text: string): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code > 0xffff) index++;
    codes.push(code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
  }
  return codes;
}

function tooCostly(pattern: string): StorageError {
  return new StorageError(
    'query-limit',
    `The pattern ${quote(pattern)} nearly matches one value in too many places. Shorten the stretches between its % signs.`,
  );
}
