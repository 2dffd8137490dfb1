import { randomUUID } from 'node:crypto';
import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { platformError } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';

/** Which integers `parse` gives as bigints: none, those a number cannot hold, or all. */
export enum BigIntMode {
  DEFAULT = 0,
  PARSE_AS_BIGINT = 1,
  ALWAYS_PARSE_AS_BIGINT = 2,
}

export interface ParseOptions {
  bigIntMode: BigIntMode;
}

/** A reviver or a replacer. */
export type Transformer = (this: Value, key: string, value: Value) => unknown;

type Value = NonNullable<unknown>;

// A string, which is skipped, or a number.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Like the language's, with bigints on request. Bad text throws 401. */
export function parse(
  text: string,
  reviver?: Transformer | null,
  options?: ParseOptions,
): Value | null {
  if (typeof text !== 'string') throw parameterError('JSON.parse', 'a string', text);
  const mode = options?.bigIntMode ?? BigIntMode.DEFAULT;
  if (mode === BigIntMode.DEFAULT) return parseChecked(text, reviver ?? undefined);

  // Node.js 20 does not show a reviver the digits, so they travel through it as marked strings.
  parseChecked(text);
  const mark = randomUUID();
  const isWanted = (token: string): boolean =>
    /^-?\d+$/.test(token) &&
    (mode === BigIntMode.ALWAYS_PARSE_AS_BIGINT || !Number.isSafeInteger(Number(token)));
  const marked = text.replace(TOKEN, (token) => (isWanted(token) ? `"${mark}${token}"` : token));
  return parseChecked(marked, function (key, value) {
    const isMarked = typeof value === 'string' && value.startsWith(mark);
    const revived = isMarked ? BigInt(value.slice(mark.length)) : value;
    return reviver ? reviver.call(this, key, revived) : revived;
  });
}

function parseChecked(text: string, reviver?: Transformer): Value | null {
  try {
    return JSON.parse(text, reviver) as Value | null;
  } catch (error) {
    throw error instanceof SyntaxError ? invalidJson(error) : error;
  }
}

/** Like the language's, but it writes a bigint as its digits. */
export function stringify(
  value: unknown,
  replacer?: Transformer | (number | string)[] | null,
  space?: string | number,
): string {
  let mark: string | undefined;
  const names = Array.isArray(replacer) ? replacer.map(String) : undefined;
  const narrowed = new Map<object, object>();
  const narrow = (object: Record<string, unknown>, kept: string[]): object => {
    // One copy for each object, so that a cycle is still seen as one.
    const copy =
      narrowed.get(object) ?? Object.fromEntries(kept.map((name) => [name, object[name]]));
    narrowed.set(object, copy);
    return copy;
  };
  const replace: Transformer = function (key, original) {
    const item = typeof replacer === 'function' ? replacer.call(this, key, original) : original;
    if (typeof item === 'bigint') return `${(mark ??= randomUUID())}${item}`;
    return names && isRecord(item) && !Array.isArray(item) ? narrow(item, names) : item;
  };
  try {
    const text = JSON.stringify(value, replace, space);
    return mark ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : text;
  } catch (error) {
    throw error instanceof TypeError ? invalidJson(error) : error;
  }
}

/** Whether a parsed object has the property. */
export function has(object: object, property: string): boolean {
  return Object.hasOwn(checkObject('JSON.has', object), property);
}

/** Deletes a property of a parsed object. */
export function remove(object: object, property: string): void {
  Reflect.deleteProperty(checkObject('JSON.remove', object), property);
}

function checkObject(call: string, object: unknown): object {
  if (!isRecord(object) || Array.isArray(object)) throw parameterError(call, 'an object', object);
  return object;
}

function invalidJson(cause: unknown): Error {
  const hint = errorMessage(cause);
  return platformError(401, hint, { id: 'invalid-json', hint });
}
