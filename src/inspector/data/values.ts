// Values as the page shows and edits them.
import { quote } from '../../base/text.js';
import { JsonText, NUMBER_TEXT } from '../../data/browsing.js';
import type { Value } from '../../replica/types.js';
import type { PreferenceText, Preview, ValueText } from '../protocol.js';
import { Refusal } from '../refused-request.js';

const PREVIEW_LENGTH = 200;
const PREVIEW_BYTES = 48;

/** A copy of the start of `text`. A mere slice would keep all of a huge text in memory. */
export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  const start = text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
  return `${Buffer.from(start).toString()}…`;
}

export function previewOfText(type: string, text: string): Preview {
  const fullSize = text.length > PREVIEW_LENGTH ? Buffer.byteLength(text) : undefined;
  return { type, text: shortened(text, PREVIEW_LENGTH), fullSize };
}

export function previewOf(value: Value): Preview {
  if (typeof value === 'object' && value.length > PREVIEW_BYTES) {
    const text = `${hexOf(value.subarray(0, PREVIEW_BYTES))}…`;
    return { type: 'bytes', text, fullSize: value.length };
  }
  const { type, text } = textOf(value);
  return previewOfText(type, text);
}

export function textOf(value: Value): ValueText {
  switch (typeof value) {
    case 'string':
      return { type: 'string', text: value };
    case 'number':
      return { type: 'number', text: spell(value) };
    case 'boolean':
      return { type: 'boolean', text: String(value) };
    default:
      return { type: 'bytes', text: hexOf(value) };
  }
}

/** Unlike `String`, it keeps the sign of zero. */
export function spell(item: unknown): string {
  return Object.is(item, -0) ? '-0' : String(item);
}

export function parseValue({ type, text }: PreferenceText): Value | bigint | JsonText {
  if (type === 'string') return checkedText('A string', text);
  const word = text.trim();
  const refuse = (what: string, hint: string): never => {
    throw new Refusal(422, `${quote(word, 40)} is not ${what}.`, hint);
  };
  switch (type) {
    case 'number':
      if (NUMBER_TEXT.test(word)) return Number(word);
      return refuse('a number', 'Write it as 42, -0.5, 1e21, NaN, Infinity or -Infinity.');
    case 'boolean':
      if (word === 'true' || word === 'false') return word === 'true';
      return refuse('a boolean', 'Write true or false.');
    case 'bigint':
      return /^-?\d+$/.test(word) ? BigInt(word) : refuse('a whole number', 'Write only digits.');
    case 'JSON':
      return new JsonText(text);
    case 'bytes': {
      const digits = word.replace(/\s+/g, '');
      if (digits.length % 2 === 0 && !/[^0-9a-f]/i.test(digits)) {
        return new Uint8Array(Buffer.from(digits, 'hex'));
      }
      return refuse('a row of bytes', 'Write two hexadecimal digits for each, as in 00 7f ff.');
    }
  }
}

/** A device would cut or alter such a text without a word. */
export function checkedText(what: string, text: string): string {
  if (!text.includes('\0') && text.isWellFormed()) return text;
  throw new Refusal(
    422,
    `${what} cannot hold NUL or half of a surrogate pair.`,
    'Take the character out, or store the data as bytes.',
  );
}

function hexOf(bytes: Uint8Array): string {
  const hex = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');
  return bytes.length > 4096 ? hex : hex.replace(/..(?!$)/g, '$& ');
}
