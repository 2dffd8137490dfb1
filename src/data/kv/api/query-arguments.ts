// Argument checks of Query, Schema and FieldNode, which belong to no store and can only throw.
import { types } from 'node:util';
import { isArrayOf, isString } from '../../../base/guards.js';
import { describeValue, nativeString } from '../../../base/text.js';
import { isOperand, type Operand } from '../storage/query/spec.js';
import { platformError } from '../../../platform/platform-error.js';

/** A list of numbers, with the type under which a device binds them. */
export interface NumberList {
  readonly type: 'INTEGER' | 'LONG' | 'DOUBLE';
  readonly values: readonly Operand[];
}

export function wrongArgument(what: string, expected: string, value: unknown): Error {
  const detail =
    value === undefined
      ? 'Mandatory parameters are left unspecified'
      : `${what} must be ${expected}`;
  return platformError(
    401,
    `Parameter error: Parameters verification failed.Parameter error:${detail}`,
    { id: 'bad-argument', hint: `${what} must be ${expected}, and is ${describeValue(value)}.` },
  );
}

/** A setter throws without a code. It has no device to print its hint, so the message has it too. */
export function wrongSetting(what: string, expected: string, value: unknown): Error {
  const hint = `${what} must be ${expected}, and cannot be set to ${describeValue(value)}.`;
  return platformError(undefined, `invalid arguments! ${hint}`, { id: 'bad-argument', hint });
}

export function refuseArguments(method: string, count: number): void {
  if (count === 0) return;
  throw platformError(undefined, 'required no arguments!', {
    id: 'bad-argument',
    hint: `${method}() takes no arguments.`,
  });
}

export function stringArgument(what: string, value: unknown): string {
  if (!isString(value)) throw wrongArgument(what, 'a string', value);
  return nativeString(value);
}

export function int32Argument(what: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongArgument(what, 'a number', value);
  return value | 0;
}

export function operandArgument(what: string, value: unknown): Operand {
  if (!isOperand(value)) throw wrongArgument(what, 'a string, a number or a boolean', value);
  return isString(value) ? nativeString(value) : value;
}

export function stringListArgument(what: string, value: unknown): string[] {
  if (isArrayOf(value, isString) && value.length > 0) return value.map(nativeString);
  throw wrongArgument(what, 'an array of one or more strings', value);
}

export function numberListArgument(what: string, value: unknown): NumberList {
  if (isArrayOf(value, (item) => typeof item === 'number') && value.length > 0) {
    return { type: 'DOUBLE', values: [...value] };
  }
  if (!types.isTypedArray(value) || value.length === 0) {
    throw wrongArgument(what, 'an array of one or more numbers', value);
  }
  const items = Array.from<number | bigint>(value);
  if (types.isFloat32Array(value) || types.isFloat64Array(value) || types.isBigUint64Array(value)) {
    return { type: 'DOUBLE', values: items.map(Number) };
  }
  // SQLite compares an integer just as it does its digits, and digits hold all 64 bits.
  const isLong = types.isUint32Array(value) || types.isBigInt64Array(value);
  return { type: isLong ? 'LONG' : 'INTEGER', values: items.map(String) };
}
