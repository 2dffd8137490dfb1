// JSON for the values that JSON lacks: each is `{ "$type": …, "value": … }`.
import { isRecord } from '../../base/guards.js';
import { propertiesOf } from './traced.js';

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isPairs = (value: unknown): boolean =>
  Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2);
const isText = (pattern: RegExp) => (value: unknown) =>
  typeof value === 'string' && pattern.test(value);

const TYPES: Record<string, [fits: (value: unknown) => boolean, make: (value: never) => unknown]> =
  {
    Date: [isNumber, (time: number) => new Date(time)],
    Map: [isPairs, (entries: [unknown, unknown][]) => new Map(entries)],
    Set: [Array.isArray, (items: unknown[]) => new Set(items)],
    object: [isPairs, Object.fromEntries],
    boxed: [(value) => Object(value) !== value, Object],
    undefined: [() => true, () => undefined],
    bigint: [isText(/^-?\d+$/), BigInt],
    number: [isText(/^(NaN|-?Infinity)$/), Number],
  };

export const isBoxed = (value: unknown): boolean =>
  value instanceof Number || value instanceof String || value instanceof Boolean;

/** It reads every property, which is what makes a change be noticed. */
export function encode(value: unknown, above: readonly unknown[] = []): unknown {
  const inner = (part: unknown): unknown => encode(part, above);
  const tagged = ($type: string, content?: unknown): object => ({ $type, value: content });
  if (value === undefined || typeof value === 'function') return tagged('undefined');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    return tagged(typeof value, String(value));
  }
  if (typeof value !== 'object' || value === null) return value;
  if (isBoxed(value)) return tagged('boxed', inner(value.valueOf()));
  if (value instanceof Date) return tagged('Date', inner(value.getTime()));
  if (value instanceof Map) return tagged('Map', [...value].map(inner));
  if (value instanceof Set) return tagged('Set', [...value].map(inner));
  if (Array.isArray(value)) return Array.from(value, inner);
  if (above.includes(value)) return tagged('above', above.indexOf(value));
  const fields = propertiesOf(value).filter(([, field]) => typeof field !== 'function');
  if ('$type' in value) return tagged('object', fields.map(inner));
  return Object.fromEntries(fields.map(([key, field]) => [key, encode(field, [...above, value])]));
}

export function decode(data: unknown, above: readonly object[] = []): unknown {
  if (Array.isArray(data)) return data.map((item) => decode(item, above));
  if (!isRecord(data)) return data;
  if (typeof data.$type !== 'string') {
    const object = { ...data };
    for (const key in data) object[key] = decode(data[key], [...above, object]);
    return object;
  }
  const content = decode(data.value, above);
  if (data.$type === 'above' && typeof content === 'number' && above[content])
    return above[content];
  const [fits, make] = Object.hasOwn(TYPES, data.$type) ? TYPES[data.$type]! : [];
  if (!fits?.(content)) throw new TypeError(`${JSON.stringify(data)} is no value that it writes`);
  return make!(content as never);
}
