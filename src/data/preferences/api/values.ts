import { types } from 'node:util';
import { errorMessage } from '../../../base/errors.js';
import { isArrayOf, isString } from '../../../base/guards.js';
import { nativeString, quote } from '../../../base/text.js';
import type { Hints } from '../../../device/hints/hints.js';
import type { Preference } from '../storage/values.js';
import { parameterError, wrongType } from './errors.js';
import { MAX_KEY_LENGTH, MAX_VALUE_LENGTH, type ValueType } from './types.js';

const NOT_A_VALUE = 'The type of value must be ValueType.';

const isNumber = (item: unknown): item is number => typeof item === 'number';
const isBoolean = (item: unknown): item is boolean => typeof item === 'boolean';

export function toKey(key: unknown): string {
  if (!isString(key)) {
    throw wrongType('The key must be string.', 'A preferences key must be a string', key);
  }
  const native = nativeString(key);
  const bytes = Buffer.byteLength(native);
  if (bytes > MAX_KEY_LENGTH) {
    throw parameterError(
      `The key must be less than ${MAX_KEY_LENGTH} bytes.`,
      `The preferences key ${quote(key, 40)} has ${bytes} UTF-8 bytes; the limit is ${MAX_KEY_LENGTH}.`,
    );
  }
  return native;
}

/** Copies an app's value into its stored form, and warns of what a device loses on the way. */
export function toPreference(key: string, value: unknown, hints: Hints): Preference {
  const subject = (): string => `The value for the preferences key ${quote(key)}`;
  const checkSize = (bytes: number): void => {
    if (bytes <= MAX_VALUE_LENGTH) return;
    throw parameterError(
      // The spelling is the device's.
      'The type of value must be less then 16 * 1024 * 1024 btyes.',
      `${subject()} has ${bytes} bytes; the limit is ${MAX_VALUE_LENGTH}. Keep it in a file.`,
    );
  };
  const toText = (text: string): string => {
    checkSize(Buffer.byteLength(text));
    if (text.includes('\0')) {
      hints.reportInCall(
        'preferences-value-cut',
        `${subject()} is cut at its first NUL character, as on a device. Use a Uint8Array.`,
      );
    }
    return nativeString(text);
  };

  if (isString(value)) return { type: 'string', value: toText(value) };
  if (isNumber(value)) return { type: 'double', value };
  if (isBoolean(value)) return { type: 'bool', value };
  if (typeof value === 'bigint') return { type: 'BigInt', value };
  if (isArrayOf(value, isString)) return { type: 'stringArray', value: Array.from(value, toText) };
  if (isArrayOf(value, isBoolean)) return { type: 'boolArray', value: [...value] };
  if (isArrayOf(value, isNumber)) return { type: 'doubleArray', value: [...value] };
  if (types.isUint8Array(value)) {
    checkSize(value.length);
    return { type: 'uint8Array', value: new Uint8Array(value) };
  }
  if (typeof value !== 'object' || value === null) {
    const rule = `${subject()} must be a number, string, boolean, bigint, array or object`;
    throw wrongType(NOT_A_VALUE, rule, value);
  }
  const json = toText(toJson(value, subject));
  if (json === '{}' && Symbol.toStringTag in value) {
    hints.reportInCall(
      'preferences-value-emptied',
      `${subject()} is stored as {}, because that is the JSON of any ` +
        `${String(value[Symbol.toStringTag])}. Convert it to an array or a plain object first.`,
    );
  }
  return { type: 'object', value: json };
}

function toJson(value: object, subject: () => string): string {
  let reason = 'its toJSON returns nothing';
  try {
    const json = JSON.stringify(value) as string | undefined;
    if (json !== undefined) return json;
  } catch (error) {
    reason = errorMessage(error).replace(/\n[^]*/, '');
  }
  throw parameterError(NOT_A_VALUE, `${subject()} cannot be stored as JSON: ${reason}.`);
}

export type Present = (value: unknown) => unknown;

/** A fresh copy of a stored value, as an app gets it. */
export function toAppValue({ type, value }: Preference): ValueType {
  if (type === 'object') return JSON.parse(value) as ValueType;
  if (type === 'long') return Number(value);
  if (type === 'int64Array') return value.map(Number);
  return typeof value === 'object' ? value.slice() : value;
}
