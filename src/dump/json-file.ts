import { createReadStream, statSync } from 'node:fs';
import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { decodeText } from '../base/decode-text.js';
import { errorCode, errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import { counted, MAX_DEPTH, MAX_FILE_BYTES, MAX_FILE_MIB, MAX_VALUES } from './format.js';
import { type Fault, formatPath, Place } from './place.js';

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

const VALUES_PER_REPORT = 1000;

/** Hears how much of the text has been looked at, from 0 to 1. */
type ScanProgress = (share: number) => void;

/** A JSON file within the limits, which can tell the line of any of its values. */
export class JsonFile {
  readonly root: Place;

  private constructor(
    private readonly name: string,
    private readonly text: string,
    progress: ScanProgress,
  ) {
    this.#scan(progress);
    this.root = new Place(JSON.parse(text));
  }

  static async read(path: string, progress: ScanProgress): Promise<JsonFile> {
    return new JsonFile(path, decodeText(await readLimited(path), path), progress);
  }

  /** The error to show for a fault. A value that is missing is reported at its parent. */
  explain({ path, message }: Fault): Error {
    let found = { offset: 0, depth: 0 };
    const note = (offset: number, here: (string | number)[]): void => {
      const leadsThere = here.every((step, index) => step === path[index]);
      if (leadsThere && here.length >= found.depth) found = { offset, depth: here.length };
    };
    const onBegin: JSONVisitor['onObjectBegin'] = (offset, _length, _line, _column, here) =>
      note(offset, here());
    visit(this.text, {
      onObjectBegin: onBegin,
      onArrayBegin: onBegin,
      onLiteralValue: (_value, ...rest) => void onBegin(...rest),
    });
    return this.#errorAt(found.offset, `at ${formatPath(path)}: ${message}`);
  }

  /** Finds what `JSON.parse` would not place, or would let pass with a loss. */
  #scan(progress: ScanProgress): void {
    const { text } = this;
    if (text.trim() === '') throw new Error(`${this.name} is empty.`);
    const open: (Set<string> | undefined)[] = [];
    let values = 0;
    const count = (offset: number): void => {
      if (++values % VALUES_PER_REPORT === 0) progress(offset / text.length);
      if (values <= MAX_VALUES) return;
      const limit = counted(MAX_VALUES, 'JSON value');
      throw this.#errorAt(offset, `the file has more than ${limit}, which is the limit. Split it.`);
    };
    const begin = (offset: number, names?: Set<string>): void => {
      count(offset);
      if (open.push(names) <= MAX_DEPTH) return;
      throw this.#errorAt(
        offset,
        `the nesting is deeper than ${MAX_DEPTH} levels, which is the limit.`,
      );
    };
    const visitor: JSONVisitor = {
      onObjectBegin: (offset) => begin(offset, new Set()),
      onArrayBegin: (offset) => begin(offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name, offset) => {
        const names = open.at(-1);
        if (names?.has(name)) throw this.#errorAt(offset, `this object has ${quote(name)} twice.`);
        names?.add(name);
      },
      onLiteralValue: (value, offset, length) => {
        count(offset);
        if (typeof value !== 'number' || isKept(value, text.slice(offset, offset + length))) return;
        throw this.#errorAt(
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
        throw this.#errorAt(offset, `not valid JSON: ${problem}.`);
      },
    };
    visit(text, visitor, { disallowComments: true });
  }

  #errorAt(offset: number, problem: string): Error {
    let line = 1;
    let lineStart = 0;
    for (const { index, 0: lineBreak } of this.text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = index + lineBreak.length;
    }
    return new Error(`${this.name}, line ${line}, column ${offset - lineStart + 1}: ${problem}`);
  }
}

/** A fraction is expected to be rounded. A whole number, such as an id, is not. */
function isKept(value: number, source: string): boolean {
  if (!Number.isFinite(value)) return false;
  if (Number.isSafeInteger(value) || !/^-?\d+$/.test(source)) return true;
  return String(value) === source || BigInt(value) === BigInt(source);
}

async function readLimited(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A pipe has no size until it has been read.
    const stated = statSync(path).size;
    if (stated > MAX_FILE_BYTES) size = stated;
    else {
      for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > MAX_FILE_BYTES) break;
        chunks.push(chunk);
      }
    }
  } catch (cause) {
    const code = errorCode(cause);
    if (code === 'ENOENT') throw new Error(`${path} does not exist.`, { cause });
    if (code === 'EISDIR') throw new Error(`${path} is a folder, not a dump.`, { cause });
    throw new Error(`${path} cannot be read: ${errorMessage(cause)}.`, { cause });
  }
  if (size <= MAX_FILE_BYTES) return Buffer.concat(chunks);
  throw new Error(`${path} is larger than ${MAX_FILE_MIB} MiB, which is the limit. Split it.`);
}
