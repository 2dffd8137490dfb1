// An entry's `value` is plain JSON. Where that would lose the type, its `type` says how to read it.
import { isArrayOf, isRecord, isString } from '../base/guards.js';
import { MAX_VALUE_LENGTH } from '../data/preferences/api/types.js';
import type { Preference } from '../data/preferences/storage/values.js';
import type { Value } from '../replica/types.js';
import { MAX_DEPTH } from './format.js';
import type { Place } from './place.js';

export interface Spelling {
  readonly type?: string;
  readonly value: unknown;
}

const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

/** Leaves room for the levels of the file around it. */
const MAX_OBJECT_DEPTH = MAX_DEPTH / 2;

const readText = (place: Place): string => place.text();
const readBoolean = (place: Place): boolean => place.boolean();
const readInt = (place: Place): number => Number(readInteger(place, 32));
const readLong = (place: Place): bigint => readInteger(place, 64);

const VALUE_READERS = {
  string: readText,
  number: readNumber,
  boolean: readBoolean,
  bytes: readBytes,
};

const PREFERENCE_READERS = {
  string: (at) => ({ type: 'string', value: readPreferenceText(at) }),
  number: (at) => ({ type: 'double', value: readNumber(at) }),
  boolean: (at) => ({ type: 'bool', value: readBoolean(at) }),
  bytes: (at) => ({ type: 'uint8Array', value: withinLimit(at, readBytes(at)) }),
  bigint: (at) => ({ type: 'BigInt', value: readInteger(at) }),
  'string[]': (at) => ({ type: 'stringArray', value: at.list(readPreferenceText) }),
  'number[]': (at) => ({ type: 'doubleArray', value: at.list(readNumber) }),
  'boolean[]': (at) => ({ type: 'boolArray', value: at.list(readBoolean) }),
  object: (at) => ({ type: 'object', value: readObject(at) }),
  json: (at) => ({ type: 'object', value: readJsonText(at) }),
  int: (at) => ({ type: 'int', value: readInt(at) }),
  long: (at) => ({ type: 'long', value: readLong(at) }),
  float: (at) => ({ type: 'float', value: Math.fround(readNumber(at)) }),
  'int[]': (at) => ({ type: 'intArray', value: at.list(readInt) }),
  'long[]': (at) => ({ type: 'int64Array', value: at.list(readLong) }),
} satisfies Record<string, (place: Place) => Preference>;

type TypeName = keyof typeof PREFERENCE_READERS;

const VALUE_TYPES = Object.keys(VALUE_READERS) as (keyof typeof VALUE_READERS)[];
const PREFERENCE_TYPES = Object.keys(PREFERENCE_READERS) as TypeName[];

export function spellValue(value: Value): Spelling {
  if (typeof value === 'object') return spelt('bytes', Buffer.from(value).toString('base64'));
  return typeof value === 'number' ? spelt('number', spellNumber(value)) : { value };
}

export function spellPreference({ type, value }: Preference): Spelling {
  switch (type) {
    case 'string':
    case 'double':
    case 'bool':
    case 'uint8Array':
      return spellValue(value);
    case 'BigInt':
      return spelt('bigint', String(value));
    case 'stringArray':
      return spelt('string[]', value);
    case 'doubleArray':
      return spelt('number[]', value.map(spellNumber));
    case 'boolArray':
      return spelt('boolean[]', value);
    case 'object': {
      const parsed: unknown = JSON.parse(value);
      const survives =
        isRecord(parsed) &&
        nestsWithin(parsed, MAX_OBJECT_DEPTH) &&
        JSON.stringify(parsed) === value;
      return survives ? spelt('object', parsed) : spelt('json', value);
    }
    case 'int':
    case 'float':
      return spelt(type, spellNumber(value));
    case 'long':
      return spelt(type, String(value));
    case 'intArray':
      return spelt('int[]', value);
    case 'int64Array':
      return spelt('long[]', value.map(String));
  }
}

export function readValue(type: Place, value: Place): Value {
  const name = type.absent ? impliedType(value.value) : type.oneOf(VALUE_TYPES);
  const known = VALUE_TYPES.find((each) => each === name);
  if (known) return VALUE_READERS[known](value);
  throw value.expected('a string, a number or a boolean (a KV store holds JSON as a string)');
}

export function readPreference(type: Place, value: Place): Preference {
  const name = type.absent ? impliedType(value.value) : type.oneOf(PREFERENCE_TYPES);
  if (name) return PREFERENCE_READERS[name](value);
  throw value.expected('a string, a number, a boolean, an array or an object');
}

function spelt(type: TypeName, value: unknown): Spelling {
  return impliedType(value) === type ? { value } : { type, value };
}

/** The type that `put` would give this value. */
function impliedType(value: unknown): TypeName | undefined {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (isArrayOf(value, isString)) return 'string[]';
  if (isArrayOf(value, (item) => typeof item === 'number')) return 'number[]';
  if (isArrayOf(value, (item) => typeof item === 'boolean')) return 'boolean[]';
  return isRecord(value) ? 'object' : undefined;
}

export function spellNumber(value: number): number | string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

function nestsWithin(value: unknown, depth: number): boolean {
  if (!isRecord(value)) return true;
  return depth > 0 && Object.values(value).every((member) => nestsWithin(member, depth - 1));
}

export function readNumber(place: Place): number {
  if (typeof place.value === 'number') return place.value;
  const rule = 'a number, "NaN", "Infinity", "-Infinity" or "-0"';
  return Number(place.matching(rule, (text) => SPECIAL_NUMBERS.includes(text)));
}

export function readInteger(place: Place, bits?: number): bigint {
  const digits = Number.isSafeInteger(place.value) ? String(place.value) : place.value;
  if (isString(digits) && /^-?\d+$/.test(digits)) {
    const value = BigInt(withinLimit(place, digits));
    if (!bits || BigInt.asIntN(bits, value) === value) return value;
  }
  throw place.expected(
    `a whole number${bits ? ` of ${bits} bits` : ''}, or its digits as a string`,
  );
}

export function readBytes(place: Place): Uint8Array {
  const unpadded = (base64: string): string => base64.replace(/={1,2}$/, '');
  const text = isString(place.value) ? place.value : undefined;
  // Node.js skips what is not base64, so only writing the bytes back shows a mistake.
  const bytes = Buffer.from(text ?? '', 'base64');
  if (text !== undefined && unpadded(bytes.toString('base64')) === unpadded(text)) return bytes;
  throw place.expected('a string in base64');
}

function readPreferenceText(place: Place): string {
  return withinLimit(place, place.text());
}

function readObject(place: Place): string {
  if (!isRecord(place.value)) throw place.expected('an object or an array');
  return withinLimit(place, JSON.stringify(place.value));
}

function readJsonText(place: Place): string {
  const text = readPreferenceText(place);
  place.check((): unknown => JSON.parse(text));
  return text;
}

function withinLimit<T extends string | Uint8Array>(place: Place, value: T): T {
  const bytes = Buffer.byteLength(value);
  if (bytes <= MAX_VALUE_LENGTH) return value;
  throw place.fault(
    `This takes ${bytes} bytes, and the limit of a preference is ${MAX_VALUE_LENGTH}.`,
  );
}
