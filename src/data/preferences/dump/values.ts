import * as v from 'valibot';
import { isArrayOf, isRecord, isString } from '../../../base/guards.js';
import type { Place } from '../../dumping/place.js';
import {
  AnyNumber,
  Bytes,
  integer,
  MAX_DEPTH,
  nestsWithin,
  refusing,
  type Schema,
  type Spelling,
  spellNumber,
  spellValue,
  Text,
} from '../../dumping/schemas.js';
import { MAX_VALUE_LENGTH } from '../api/types.js';
import type { Preference, PreferenceType } from '../storage/values.js';

function limited<T extends string | Uint8Array>(schema: Schema<T>): Schema<T> {
  const problemOf = (bytes: number): string | false =>
    bytes > MAX_VALUE_LENGTH &&
    `This takes ${bytes} bytes, and the limit of a preference is ${MAX_VALUE_LENGTH}.`;
  return v.pipe(
    schema,
    refusing<T>((value) => problemOf(Buffer.byteLength(value))),
  );
}

const Int = v.pipe(integer(32), v.transform(Number));
const Json = v.pipe(
  limited(Text),
  refusing<string>((text) => void JSON.parse(text)),
);
const Stringified = v.pipe(
  v.custom(isRecord, 'an object or an array'),
  v.transform((value) => JSON.stringify(value)),
);

/** By its name in a dump: a type's name in the file, and how to read it. */
export const TYPES = {
  string: ['string', limited(Text)],
  number: ['double', AnyNumber],
  boolean: ['bool', v.boolean()],
  bytes: ['uint8Array', limited(Bytes)],
  bigint: ['BigInt', integer()],
  'string[]': ['stringArray', v.array(limited(Text))],
  'number[]': ['doubleArray', v.array(AnyNumber)],
  'boolean[]': ['boolArray', v.array(v.boolean())],
  object: ['object', limited(Stringified)],
  json: ['object', Json],
  int: ['int', Int],
  long: ['long', integer(64)],
  float: ['float', v.pipe(AnyNumber, v.transform(Math.fround))],
  'int[]': ['intArray', v.array(Int)],
  'long[]': ['int64Array', v.array(integer(64))],
} satisfies Record<string, [PreferenceType, Schema<Preference['value']>]>;

type TypeName = keyof typeof TYPES;

export function readPreference(name: TypeName | undefined, place: Place): Preference {
  const [type, schema] = TYPES[name ?? impliedType(place.value)];
  return { type, value: place.read<unknown>(schema) } as Preference;
}

export function spellPreference({ type, value }: Preference): Spelling {
  if (value instanceof Uint8Array) return spellValue(value);
  if (type === 'object') {
    const parsed: unknown = JSON.parse(value);
    // Half of the depth is left for the levels of the file around it.
    const survives =
      isRecord(parsed) && nestsWithin(parsed, MAX_DEPTH / 2) && JSON.stringify(parsed) === value;
    return survives ? spelt('object', parsed) : spelt('json', value);
  }
  const spell = (item: unknown): unknown =>
    typeof item === 'number' ? spellNumber(item) : typeof item === 'bigint' ? String(item) : item;
  const [name] = Object.entries(TYPES).find(([, [inFile]]) => inFile === type) ?? [];
  return spelt(name, Array.isArray(value) ? value.map(spell) : spell(value));
}

function spelt(type: string | undefined, value: unknown): Spelling {
  return impliedType(value) === type ? { value } : { type, value };
}

/** The type that `put` would give this value. */
function impliedType(value: unknown): TypeName {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (isArrayOf(value, isString)) return 'string[]';
  if (isArrayOf(value, (item) => typeof item === 'number')) return 'number[]';
  return isArrayOf(value, (item) => typeof item === 'boolean') ? 'boolean[]' : 'object';
}
