// The library parses. This adds the refusals of what it would let pass with a loss.
import { type ParsedElementInfo, Tokenizer, TokenParser, TokenType } from '@streamparser/json';
import { errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import { MAX_DEPTH } from '../data/dumping/schemas.js';

/** Something is wrong with the text at this offset in bytes. */
export class Flaw extends Error {
  constructor(
    readonly offset: number,
    problem: string,
  ) {
    super(problem);
  }
}

/** By the state in which the library stopped. */
const SYNTAX_PROBLEMS: [RegExp, string][] = [
  [/^KEY/, 'a name in double quotes is missing, or a comma is one too many'],
  [/^VALUE/, 'a value is missing, or a comma is one too many'],
  [/^COLON/, 'a colon is missing'],
  [/^COMMA/, 'a comma or a closing bracket is missing'],
  [/^ENDED/, 'there is more text after the end'],
  [/^STRING_DEFAULT/, 'a string does not end on its line, or holds a tab; write that as \\t'],
  [/^STRING/, 'a string has a bad escape; write a backslash as \\\\'],
];

/** `onValue` hears of each value once it is whole, with the offset of its start. Throws a `Flaw`. */
export function scanner(onValue: (found: ParsedElementInfo, start: number) => void): {
  write(bytes: Uint8Array): void;
  end(): void;
  /** Where the latest token starts. */
  offset(): number;
} {
  const open: { start: number; names?: Set<unknown> }[] = [];
  let [digits, size, start, latest] = ['', 0, 0, 0];
  let previous: unknown;
  const tokenizer = new (class extends Tokenizer {
    protected override parseNumber(text: string): number {
      return Number((digits = text));
    }
  })();
  const parser = new TokenParser();
  parser.onValue = (found) => onValue(found, start);
  tokenizer.onToken = (token) => {
    const { token: type, value, offset } = token;
    const object = open.at(-1);
    if (type === TokenType.COLON && object && typeof previous === 'string') {
      if (object.names?.has(previous))
        throw new Flaw(start, `this object has ${quote(previous)} twice.`);
      (object.names ??= new Set()).add(previous);
    }
    [previous, start, latest] = [type === TokenType.STRING && value, offset, offset];
    if (type === TokenType.NUMBER && !isKept(digits)) {
      const problem = `this number is too large to keep, and would become ${Number(digits)}.`;
      throw new Flaw(offset, `${problem} Write it as a string.`);
    }
    const opens = type === TokenType.LEFT_BRACE || type === TokenType.LEFT_BRACKET;
    if (opens && open.push({ start }) > MAX_DEPTH)
      throw new Flaw(offset, `the nesting is deeper than ${MAX_DEPTH} levels, which is the limit.`);
    if (type === TokenType.RIGHT_BRACE || type === TokenType.RIGHT_BRACKET)
      start = open.pop()?.start ?? 0;
    try {
      parser.write(token);
    } catch (error) {
      throw toFlaw(error, offset);
    }
  };
  return {
    offset: () => latest,
    write(bytes) {
      try {
        size += bytes.length;
        tokenizer.write(bytes);
      } catch (error) {
        throw toFlaw(error, start);
      }
    },
    end() {
      // Ends a number that is the last thing in the file.
      this.write(Buffer.from(' '));
      if (!parser.isEnded) throw new Flaw(size - 1, 'not valid JSON: the file ends too early.');
      try {
        tokenizer.end();
      } catch {
        throw new Flaw(size - 1, 'not valid JSON: there is more text after the end.');
      }
    },
  };
}

function toFlaw(error: unknown, offset: number): Flaw {
  if (error instanceof Flaw) return error;
  const [, position = offset, state] =
    /(?:absolute position "(\d+)"\))? in state (\w+)$/.exec(errorMessage(error)) ?? [];
  if (state === undefined) throw error;
  const [, problem = 'this is no JSON value; text needs double quotes, and JSON has no comments'] =
    SYNTAX_PROBLEMS.find(([states]) => states.test(state)) ?? [];
  return new Flaw(Number(position), `not valid JSON: ${problem}.`);
}

/** A fraction is expected to be rounded. A whole number, such as an id, is not. */
function isKept(digits: string): boolean {
  const value = Number(digits);
  if (!Number.isFinite(value)) return false;
  if (Number.isSafeInteger(value) || !/^-?\d+$/.test(digits)) return true;
  return String(value) === digits || BigInt(value) === BigInt(digits);
}
