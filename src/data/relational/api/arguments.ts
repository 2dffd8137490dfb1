import { isArrayOf, isRecord, isString } from '../../../base/guards.js';
import { compareUtf8, describeValue, nativeString, quote } from '../../../base/text.js';
import { ASSET_STATUS, type StoredAsset } from '../storage/assets.js';
import { RelationalError } from '../storage/relational-error.js';
import type { AppValue } from '../storage/values.js';
import type { ConflictResolution } from './enums.js';
import { ParameterError } from './errors.js';

/** A row to write, in the order in which a device lists its columns. */
export type Row = readonly (readonly [column: string, value: AppValue])[];

export interface Returning {
  readonly columns: readonly string[];
  readonly maxCount: number;
}

const MAX_TEXT_BYTES = 8 * 1024 * 1024 - 1;
const ASSET_FIELDS = ['name', 'uri', 'createTime', 'modifyTime', 'size', 'path'] as const;
const VALUE_TYPES =
  'null, a number, string, boolean, bigint, Uint8Array, Float32Array, Asset or Asset[]';

export function wrong(name: string, expected: string, value: unknown): ParameterError {
  return new ParameterError(
    ` The ${name} must be ${expected}.`,
    `The ${name} must be ${expected}, not ${describeValue(value)}.`,
  );
}

export function invalid(message: string): RelationalError {
  return new RelationalError('invalid-argument', message);
}

export function checkCount(args: readonly unknown[], min: number, max = min): void {
  if (args.length >= min && args.length <= max) return;
  const expected = min === max ? `${min}` : `${min} to ${max}`;
  throw new ParameterError(
    ` Need ${expected} parameter(s)!`,
    `This call takes ${expected} arguments besides any callback, not ${args.length}.`,
  );
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function toText(name: string, value: unknown): string {
  if (!isString(value)) throw wrong(name, 'a string', value);
  const text = nativeString(value);
  if (text.length * 3 <= MAX_TEXT_BYTES) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_TEXT_BYTES));
  return text.slice(0, read);
}

export function toName(name: string, value: unknown): string {
  const text = isString(value) ? toText(name, value) : '';
  if (text === '') throw wrong(name, 'a string that is not empty', value);
  return text;
}

export function toInt(name: string, value: unknown): number {
  if (typeof value !== 'number') throw wrong(name, 'a number', value);
  return value | 0;
}

export function toIntIn(name: string, value: unknown, min: number, max: number): number {
  const int = toInt(name, value);
  if (int < min || int > max) throw wrong(name, `from ${min} to ${max}`, value);
  return int;
}

export function toTexts(name: string, value: unknown): string[] {
  if (!isArrayOf(value, isString)) throw wrong(name, 'a string array', value);
  return value.map((item) => toText(name, item));
}

export function toColumns(value: unknown): string[] {
  return isAbsent(value) ? [] : toTexts('columns', value);
}

/** A device reads anything but a number as ON_CONFLICT_NONE. */
export function toConflict(value: unknown): ConflictResolution {
  return toIntIn('conflictResolution', typeof value === 'number' ? value : 0, 0, 5);
}

/** Copies what the app could change before the call's turn comes. */
export function toValue(name: string, value: unknown): AppValue {
  const converted = convert(value);
  if (converted === undefined) throw wrong(name, VALUE_TYPES, value);
  return converted;
}

function convert(value: unknown): AppValue | undefined {
  if (value === null || typeof value === 'number') return value;
  if (typeof value === 'boolean' || typeof value === 'bigint') return value;
  if (isString(value)) return toText('value', value);
  if (isTyped(value, 'Uint8Array')) return new Uint8Array(value);
  if (isTyped(value, 'Float32Array')) return new Float32Array(value);
  if (isAsset(value)) return toAsset(value);
  if (isArrayOf(value, isAsset)) return value.map(toAsset);
  return undefined;
}

export function toValues(name: string, value: unknown): AppValue[] {
  if (!Array.isArray(value)) throw wrong(name, 'an array', value);
  return Array.from(value, (item, index) => toValue(`item ${index} of the ${name}`, item));
}

export function toBindArgs(value: unknown): AppValue[] {
  return isAbsent(value) ? [] : toValues('bind arguments', value);
}

/** `fail` makes the error for a row that is well typed but cannot be written. */
export function toRow(value: unknown, fail = unwritable): Row {
  if (!isRecord(value)) throw wrong('ValuesBucket', 'an object', value);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (entries.length === 0) throw fail('The ValuesBucket is empty. Give it at least one column.');
  const row: [string, AppValue][] = [];
  for (const [key, item] of entries) {
    if (item === undefined) continue;
    const column = toText('column name', key);
    const converted = convert(item);
    if (converted === undefined) throw wrong(`value of ${quote(column)}`, VALUE_TYPES, item);
    row.push([column, converted]);
  }
  return row.sort((a, b) => compareUtf8(a[0], b[0]));
}

export function toNewRow(value: unknown, fail = unwritable): Row {
  const row = toRow(value, fail);
  checkAssetNames(
    row.map(([, item]) => item),
    fail,
  );
  return row;
}

export function toNewRows(value: unknown, fail = unwritable): Row[] {
  if (!Array.isArray(value)) throw wrong('ValuesBuckets', 'an array', value);
  if (value.length === 0)
    throw fail('The list of rows is empty. Skip the call when there are none.');
  return Array.from(value, (item) => toNewRow(item, fail));
}

export function checkAssetNames(values: readonly AppValue[], fail = unwritable): void {
  for (const value of values) {
    if (Array.isArray(value) && new Set(value.map(({ name }) => name)).size < value.length) {
      throw fail('Two assets in one list have the same name. Give each its own.');
    }
  }
}

export function toReturning(table: string, config: unknown): Returning {
  if (!/^[a-z]\w*(\.[a-z]\w*)?$/i.test(table))
    throw invalid(`${quote(table)} is not a plain table name.`);
  if (!isRecord(config)) throw wrong('ReturningConfig', 'an object', config);
  const columns = toTexts('columns', config.columns).map((column) => column.trim());
  if (columns.length < 1 || columns.length > 4 || columns.some((column) => /[*, ]/.test(column))) {
    throw invalid('The columns to return must be one to four names, without *, commas or spaces.');
  }
  const maxCount = toInt('maxReturningCount', config.maxReturningCount ?? 1024);
  if (maxCount < 1 || maxCount > 32766) throw invalid('maxReturningCount must be from 1 to 32766.');
  return { columns, maxCount };
}

function unwritable(message: string): RelationalError {
  return new ParameterError('ValuesBucket is invalid.', message);
}

/** Also recognises an array from another realm, such as a test runner's sandbox. */
export function isTyped<Name extends 'Uint8Array' | 'Float32Array'>(
  value: unknown,
  name: Name,
): value is InstanceType<(typeof globalThis)[Name]> {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === name;
}

function isAsset(value: unknown): value is Record<string, unknown> {
  return (
    isRecord(value) &&
    ASSET_FIELDS.every((field) => isString(value[field])) &&
    isString(value.extension ?? '') &&
    typeof (value.status ?? 0) === 'number'
  );
}

function toAsset(asset: Record<string, unknown>): StoredAsset {
  const text = (field: string): string => toText(field, asset[field] ?? '');
  return {
    name: text('name'),
    uri: text('uri'),
    createTime: text('createTime'),
    modifyTime: text('modifyTime'),
    size: text('size'),
    path: text('path'),
    extension: text('extension'),
    status: asset.status === ASSET_STATUS.DELETE ? ASSET_STATUS.DELETE : ASSET_STATUS.UNKNOWN,
  };
}
