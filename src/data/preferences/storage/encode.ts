import { formatDouble, type Precision, sixDecimals } from './numbers.js';
import { type Entries, itemsOf, type Preference } from './values.js';

// White space is spelled out because parsers and editors normalise it.
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

// eslint-disable-next-line no-control-regex -- XML 1.0 has no way to write these
const OUTSIDE_XML = /[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/** The content of a preferences file, in the platform's XML. */
export function encodePreferences(entries: Entries, precision: Precision): string {
  let body = '';
  for (const [key, preference] of entries) body += encodeEntry(key, preference, precision);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<preferences version="1.0">${body}</preferences>\n`;
}

/** Whether an entry holds a character that is written as it is, and that only we read back. */
export function breaksXml(key: string, preference: Preference): boolean {
  const texts = preference.type === 'uint8Array' ? [key] : [key, ...itemsOf(preference)];
  return texts.some((text) => typeof text === 'string' && OUTSIDE_XML.test(text));
}

function encodeEntry(key: string, { type, value }: Preference, precision: Precision): string {
  const start = `${type} key="${escapeXml(key)}"`;
  const around = (content: string): string => `<${start}>${content}</${type}>`;
  const double = (item: number): string => formatDouble(item, precision);
  switch (type) {
    case 'string':
    case 'object':
      return around(escapeXml(value));
    case 'uint8Array':
      return around(Buffer.from(value).toString('base64'));
    case 'bool':
    case 'int':
    case 'long':
      return scalar(start, value);
    case 'double':
      return scalar(start, double(value));
    case 'float': {
      const isShortEnough = Math.fround(Number(sixDecimals(value))) === value;
      return scalar(start, isShortEnough ? sixDecimals(value) : double(value));
    }
    case 'stringArray':
      return around(value.map((item) => `<string>${escapeXml(item)}</string>`).join(''));
    case 'boolArray':
      return around(scalars('bool', value));
    case 'doubleArray':
      return around(scalars('double', value.map(double)));
    case 'intArray':
      return around(scalars('int', value));
    case 'int64Array':
      return around(scalars('int64', value));
    case 'BigInt':
      return around(scalars('uint64_t', wordsOf(value)));
  }
}

type Scalar = string | number | boolean | bigint;

function scalar(start: string, value: Scalar): string {
  return `<${start} value="${value}"/>`;
}

function scalars(name: string, values: readonly Scalar[]): string {
  return values.map((value) => scalar(name, value)).join('');
}

/** The 64-bit words of the magnitude, lowest first, and then 1 if it is negative or else 0. */
function wordsOf(value: bigint): bigint[] {
  const hex = (value < 0n ? -value : value).toString(16);
  const words: bigint[] = [];
  for (let end = hex.length; end > 0; end -= 16) {
    words.push(BigInt(`0x${hex.slice(Math.max(end - 16, 0), end)}`));
  }
  return [...words, value < 0n ? 1n : 0n];
}

function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (char) => ESCAPES[char] ?? char);
}
