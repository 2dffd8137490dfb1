// Turns what a tool's user wrote into a preference, with the digits and the type that it had.
import { errorMessage } from '../../base/errors.js';
import type { Hints } from '../../device/hints/hints.js';
import type { Value } from '../../replica/types.js';
import { failure, JsonText, NUMBER_TEXT } from '../browsing.js';
import { toPreference } from './api/values.js';
import type { Preference, PreferenceType } from './storage/values.js';

const isInt = (value: number): boolean => Object.is(value, value | 0);
const isLong = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export function editedPreference(
  key: string,
  value: Value | bigint | JsonText,
  type: PreferenceType | undefined,
  hints: Hints,
): Preference {
  if (value instanceof JsonText) {
    return numbersIn(value.text, type) ?? fromJson(key, value.text, type, hints);
  }
  if (type === 'long' && typeof value === 'bigint' && isLong(value)) return { type, value };
  if (type === 'int' && typeof value === 'number' && isInt(value)) return { type, value };
  if (type === 'float' && typeof value === 'number') return { type, value };
  return toPreference(key, value, hints);
}

/** An array of numbers, which unlike JSON may hold NaN and the infinities. */
function numbersIn(text: string, type: PreferenceType | undefined): Preference | undefined {
  const inside = /^\[([^]*)\]$/.exec(text.trim())?.[1]?.trim();
  if (inside === undefined || type === 'object') return undefined;
  if (inside === '') return type?.endsWith('Array') ? emptyArray(type) : undefined;
  const items = inside.split(',').map((item) => item.trim());
  if (!items.every((item) => NUMBER_TEXT.test(item))) return undefined;
  if (type === 'int64Array' && items.every((item) => /^-?\d+$/.test(item) && isLong(BigInt(item))))
    return { type, value: items.map(BigInt) };
  const value = items.map(Number);
  return { type: type === 'intArray' && value.every(isInt) ? type : 'doubleArray', value };
}

function emptyArray(type: PreferenceType): Preference | undefined {
  return type === 'uint8Array' ? undefined : ({ type, value: [] } as Preference);
}

function fromJson(
  key: string,
  text: string,
  type: PreferenceType | undefined,
  hints: Hints,
): Preference {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw failure('This is not valid JSON.', errorMessage(error));
  }
  const asPut = type === 'object' ? undefined : toPreference(key, parsed, hints);
  if (asPut && asPut.type !== 'object') return asPut;
  // The limit on its size is that of a string.
  return { type: 'object', value: toPreference(key, text, hints).value as string };
}
