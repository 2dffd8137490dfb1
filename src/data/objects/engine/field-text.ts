// A property is kept as text: JSON, with the four numbers that JSON lacks spelled out.
import * as v from 'valibot';
import type { Value } from '../../../replica/types.js';

/** Texts by property name. A member of an asset is named as in `photo.size`. */
export type Fields = ReadonlyMap<string, string>;

const UNUSUAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

/** Undefined for what a device ignores: functions, bigints and symbols. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (['function', 'bigint', 'symbol'].includes(typeof value)) return undefined;
  return JSON.stringify(value) ?? 'null';
}

/** A fresh copy each time. */
export function valueOf(text: string | undefined): unknown {
  if (text === undefined) return undefined;
  if (UNUSUAL_NUMBERS.includes(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** As events show it: an object or `null` stays JSON. */
export function shownValueOf(text: string): Value {
  const value = valueOf(text);
  return ['string', 'number', 'boolean'].includes(typeof value) ? (value as Value) : text;
}

export const Text = v.pipe(v.string(), v.nonEmpty(), v.excludes('\0'));

/** `Fields` as JSON holds them. */
export const FieldList = v.array(v.strictTuple([Text, Text]));
