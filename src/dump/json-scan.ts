// What `JSON.parse` does not do: it places no error, and lets some losses pass.
import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { quote } from '../base/text.js';
import { MAX_DEPTH } from './format.js';
import type { JsonPath } from './place.js';

const SYNTAX_PROBLEMS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a name in double quotes is missing, or a comma is one too many',
  ValueExpected: 'a value is missing, or a comma is one too many',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is more text after the end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a string does not end on its line',
  InvalidEscapeCharacter: 'a string has a lone backslash; write it as \\\\',
  InvalidUnicode: 'a string has a \\u without four hexadecimal digits',
  InvalidCharacter: 'a string holds a tab or another control character; write it as an escape',
};

export const STRAY_COMMA = `not valid JSON: ${SYNTAX_PROBLEMS.ValueExpected}.`;

/** Something is wrong with the text from `offset` to `end`. */
export class Flaw extends Error {
  constructor(
    readonly offset: number,
    problem: string,
    readonly end = offset,
  ) {
    super(problem);
  }
}

export interface ScanOptions {
  /** How many levels of the file lie around the text. */
  readonly depth: number;
  /** Hears of each value, with the level of the text at which it is. */
  readonly onValue: (offset: number, level: number, path: () => JsonPath) => void;
}

/** Throws the first `Flaw`. */
export function scan(text: string, { depth, onValue }: ScanOptions): void {
  const open: (Set<string> | undefined)[] = [];
  const begin = (offset: number, path: () => JsonPath, names?: Set<string>): void => {
    onValue(offset, open.length, path);
    if (depth + open.push(names) <= MAX_DEPTH) return;
    throw new Flaw(offset, `the nesting is deeper than ${MAX_DEPTH} levels, which is the limit.`);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: (offset, _length, _line, _column, path) => begin(offset, path, new Set()),
    onArrayBegin: (offset, _length, _line, _column, path) => begin(offset, path),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty: (name, offset) => {
      const names = open.at(-1);
      if (names?.has(name)) throw new Flaw(offset, `this object has ${quote(name)} twice.`);
      names?.add(name);
    },
    onLiteralValue: (value, offset, length, _line, _column, path) => {
      onValue(offset, open.length, path);
      if (typeof value !== 'number' || isKept(value, text.slice(offset, offset + length))) return;
      throw new Flaw(
        offset,
        `this number is too large to keep, and would become ${value}. Write it as a string.`,
      );
    },
    onError: (code, offset, length) => {
      const problem =
        offset >= text.length
          ? 'the file ends too early'
          : (SYNTAX_PROBLEMS[printParseErrorCode(code)] ??
            `${quote(text.slice(offset, offset + length), 20)} is not a JSON value`);
      throw new Flaw(offset, `not valid JSON: ${problem}.`, offset + length);
    },
  };
  visit(text, visitor, { disallowComments: true });
}

/** Where the value at `path` starts, or else the nearest one around it, and how many steps lead there. */
export function locate(text: string, path: JsonPath): { offset: number; steps: number } {
  let found = { offset: 0, steps: 0 };
  scan(text, {
    depth: 0,
    onValue: (offset, level, here) => {
      if (level > path.length || level < found.steps) return;
      if (here().every((step, index) => step === path[index])) found = { offset, steps: level };
    },
  });
  return found;
}

/** A fraction is expected to be rounded. A whole number, such as an id, is not. */
function isKept(value: number, source: string): boolean {
  if (!Number.isFinite(value)) return false;
  if (Number.isSafeInteger(value) || !/^-?\d+$/.test(source)) return true;
  return String(value) === source || BigInt(value) === BigInt(source);
}
