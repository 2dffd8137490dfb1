import { decodeText, EncodingError } from '../../../base/decode-text.js';
import { errorMessage } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { StorageError } from '../../../replica/storage-error.js';
import { parseDouble } from './numbers.js';
import type { Preference, PreferenceType, PreferenceTypes } from './values.js';
import { LineError, parseXml, type XmlElement } from './xml-tree.js';

export interface Decoded {
  readonly entries: Map<string, Preference>;
  /** Keys that occur more than once. As on a device, the first occurrence counts. */
  readonly repeatedKeys: readonly string[];
}

type Reader<T> = (element: XmlElement) => T;

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

const readDouble = scalar('a number such as 1.5', parseDouble);
const readBool = scalar('true or false', (text) =>
  text === 'true' || text === 'false' ? text === 'true' : undefined,
);
const readInt32 = integer('a whole number of 32 bits', (value) => BigInt.asIntN(32, value));
const readInt: Reader<number> = (element) => Number(readInt32(element));
const readLong = integer('a whole number of 64 bits', (value) => BigInt.asIntN(64, value));
const readWord = integer('an unsigned number of 64 bits', (value) => BigInt.asUintN(64, value));

const READERS: { readonly [T in PreferenceType]: Reader<PreferenceTypes[T]> } = {
  string: readText,
  bool: readBool,
  double: readDouble,
  object: readJson,
  uint8Array: readBytes,
  BigInt: readBigInt,
  stringArray: arrayOf('string', readText),
  boolArray: arrayOf('bool', readBool),
  doubleArray: arrayOf('double', readDouble),
  int: readInt,
  long: readLong,
  float: (element) => Math.fround(readDouble(element)),
  intArray: arrayOf('int', readInt),
  int64Array: arrayOf('int64', readLong),
};

/** A device opens a file with these elements but drops them. Reading them loses nothing. */
const ALIASES = new Map([
  ['set', 'stringArray'],
  ['int64', 'long'],
]);

/** Reads a preferences file. A value is never guessed: any fault is a `damaged` StorageError. */
export function decodePreferences(bytes: Uint8Array, fileName: string): Decoded {
  try {
    return readRoot(parseXml(decodeText(bytes, fileName)));
  } catch (cause) {
    if (cause instanceof EncodingError) throw new StorageError('damaged', cause.message, { cause });
    if (!(cause instanceof LineError)) throw cause;
    const message = `${fileName} is not a valid preferences file (line ${cause.line}: ${cause.message}).`;
    throw new StorageError('damaged', message, { cause });
  }
}

function readRoot(root: XmlElement): Decoded {
  if (root.name !== 'preferences') throw fault(root, 'is the root, in place of <preferences>');
  const entries = new Map<string, Preference>();
  const repeatedKeys = new Set<string>();
  for (const element of childrenOf(root)) {
    const type = ALIASES.get(element.name) ?? element.name;
    if (!isPreferenceType(type)) throw fault(element, 'is not a type of preference');
    const { key } = element.attributes;
    if (!key) throw fault(element, 'has no key');
    const preference = { type, value: READERS[type](element) } as Preference;
    if (entries.has(key)) repeatedKeys.add(key);
    else entries.set(key, preference);
  }
  return { entries, repeatedKeys: [...repeatedKeys] };
}

function isPreferenceType(name: string): name is PreferenceType {
  return Object.hasOwn(READERS, name);
}

function childrenOf(element: XmlElement): XmlElement[] {
  const text = element.text.trim();
  if (text !== '') throw fault(element, `holds the stray text ${quote(text, 40)}`);
  return element.children;
}

function readText(element: XmlElement): string {
  const [child] = element.children;
  if (child) throw fault(child, `is inside <${element.name}>; write < as &lt;`);
  if (element.text === '' && element.attributes.value) {
    throw fault(element, 'has a value attribute, but its value belongs between the tags');
  }
  return element.text;
}

function readJson(element: XmlElement): string {
  const json = readText(element);
  try {
    JSON.parse(json);
  } catch (error) {
    throw fault(element, `does not hold JSON: ${errorMessage(error)}`);
  }
  return json;
}

function readBytes(element: XmlElement): Uint8Array {
  const base64 = readText(element).replace(/\s+/g, '');
  if (!BASE64.test(base64) || base64.length % 4 === 1) throw fault(element, 'does not hold base64');
  return new Uint8Array(Buffer.from(base64, 'base64'));
}

function readBigInt(element: XmlElement): bigint {
  const words = arrayOf('uint64_t', readWord)(element);
  const sign = words.pop();
  if (words.length === 0 || (sign !== 0n && sign !== 1n)) {
    throw fault(element, 'needs at least one word, and then 0 or 1 for the sign');
  }
  const digits = words.reverse().map((word) => word.toString(16).padStart(16, '0'));
  const magnitude = BigInt(`0x${digits.join('')}`);
  return sign === 1n ? -magnitude : magnitude;
}

function scalar<T>(expected: string, parse: (text: string) => T | undefined): Reader<T> {
  return (element) => {
    const text = element.attributes.value;
    if (text === undefined) throw fault(element, 'has no value attribute');
    const [child] = childrenOf(element);
    if (child) throw fault(child, `is inside <${element.name}>`);
    const value = parse(text.trim());
    if (value === undefined) throw fault(element, `needs ${expected}, not ${quote(text, 40)}`);
    return value;
  };
}

function integer(expected: string, wrap: (value: bigint) => bigint): Reader<bigint> {
  return scalar(expected, (text) => {
    if (!/^[+-]?\d{1,40}$/.test(text)) return undefined;
    const value = BigInt(text);
    return wrap(value) === value ? value : undefined;
  });
}

function arrayOf<T>(itemName: string, readItem: Reader<T>): Reader<T[]> {
  return (element) =>
    childrenOf(element).map((child) => {
      if (child.name === itemName) return readItem(child);
      throw fault(child, `is inside <${element.name}>, which holds only <${itemName}>`);
    });
}

function fault({ name, line, attributes }: XmlElement, problem: string): LineError {
  const key = attributes.key ? ` key=${quote(attributes.key, 40)}` : '';
  return new LineError(line, `<${name}${key}> ${problem}`);
}
