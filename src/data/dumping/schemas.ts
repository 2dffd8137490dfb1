// What the sections of a dump have in common. A schema's message says what the value must be.
import { sep } from 'node:path';
import * as v from 'valibot';
import { errorMessage } from '../../base/errors.js';
import { isRecord, isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import { checkDeviceOptions } from '../../device/identity.js';
import { Sandbox } from '../../device/sandbox.js';
import type { Value } from '../../replica/types.js';

export type Schema<T> = v.GenericSchema<unknown, T>;

export const MAX_DEPTH = 64;
export const LEVELS = ['S1', 'S2', 'S3', 'S4'];

const MAX_FILE_NAME_BYTES = 255;
const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

/** An object. Any other member is refused, since it would be a misspelt one. */
export function members<const Entries extends v.ObjectEntries>(
  entries: Entries,
): Schema<v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries).join(', ');
  return v.strictObject(entries, ({ expected, input }) =>
    expected === 'never'
      ? `${quote(String(input))} means nothing here. Use ${names}.`
      : 'an object',
  );
}

/** Refuses a value for which `problemOf` gives a sentence, or throws. */
export function refusing<T>(
  problemOf: (value: T) => string | false | undefined | void,
): v.RawTransformAction<T, T> {
  return v.rawTransform(({ dataset: { value }, addIssue }) => {
    try {
      const message = problemOf(value);
      if (message) addIssue({ message });
    } catch (error) {
      addIssue({ message: errorMessage(error) });
    }
    return value;
  });
}

/** A member that is read apart from its object, by `Place.at`. */
export const Later = v.optional(v.unknown());

/** A string that the platform would store unchanged. */
export const Text = v.pipe(
  v.string(),
  refusing<string>(
    (text) =>
      (!text.isWellFormed() || text.includes('\0')) &&
      'A stored string can hold neither \\u0000 nor half of a surrogate pair.',
  ),
);

export function matching(rule: string, test: (text: string) => boolean): Schema<string> {
  return v.pipe(Text, v.check(test, rule));
}

export const NonEmpty = matching('a string that is not empty', (text) => text !== '');
export const Uuid = matching('32 digits from 0-9 and a-f', (text) => /^[0-9a-f]{32}$/.test(text));
/** One of a device's encryption keys. */
export const Secret = v.pipe(
  matching('64 digits from 0-9 and a-f', (text) => /^[0-9a-f]{64}$/.test(text)),
  v.transform((hex): Buffer => Buffer.from(hex, 'hex')),
);
export const DeviceName = v.pipe(
  v.string(),
  refusing<string>((name) => checkDeviceOptions({ name })),
);

/** Names can grow on their way to this machine's file system. */
export function fitting(appPath: Schema<string>, suffix = ''): Schema<string> {
  const isTooLong = (path: string): boolean =>
    new Sandbox('')
      .hostPath('app', path + suffix)
      .split(sep)
      .some((name) => Buffer.byteLength(name) > MAX_FILE_NAME_BYTES);
  const problem = 'This is too long for the name of a file or folder.';
  return v.pipe(
    appPath,
    refusing<string>((path) => isTooLong(path) && problem),
  );
}

export const Level = v.pipe(
  v.picklist(LEVELS),
  v.transform((name) => LEVELS.indexOf(name) + 1),
);

export const AnyNumber = v.pipe(
  v.union(
    [v.number(), v.picklist(SPECIAL_NUMBERS)],
    'a number, "NaN", "Infinity", "-Infinity" or "-0"',
  ),
  v.transform(Number),
);

export function spellNumber(value: number): number | string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

export function integer(bits?: number): Schema<bigint> {
  const rule = `a whole number${bits ? ` of ${bits} bits` : ''}, or its digits as a string`;
  const fits = (given: unknown): boolean =>
    (Number.isSafeInteger(given) || (isString(given) && /^-?\d+$/.test(given))) &&
    (!bits || BigInt.asIntN(bits, BigInt(String(given))) === BigInt(String(given)));
  return v.pipe(
    v.custom<string | number>(fits, rule),
    v.transform((digits) => BigInt(digits)),
  );
}

const unpadded = (base64: string): string => base64.replace(/={1,2}$/, '');

export const Bytes = v.pipe(
  // Node.js skips what is not base64, so only writing the bytes back shows a mistake.
  v.custom<string>(
    (text) =>
      isString(text) && unpadded(Buffer.from(text, 'base64').toString('base64')) === unpadded(text),
    'a string in base64',
  ),
  v.transform((text): Uint8Array => Buffer.from(text, 'base64')),
);

/** An entry's `value` is plain JSON. Where that would lose the type, its `type` says how to read it. */
export interface Spelling {
  readonly type?: string;
  readonly value: unknown;
}

export function spellValue(value: Value): Spelling {
  if (typeof value === 'object')
    return { type: 'bytes', value: Buffer.from(value).toString('base64') };
  const spelt = typeof value === 'number' ? spellNumber(value) : value;
  return spelt === value ? { value } : { type: 'number', value: spelt };
}

/** One of the names in `table`. */
export function nameIn<Table extends object>(table: Table): Schema<keyof Table & string> {
  return v.picklist(Object.keys(table) as (keyof Table & string)[]);
}

export function nestsWithin(value: unknown, depth: number): boolean {
  if (!isRecord(value)) return true;
  return depth > 0 && Object.values(value).every((member) => nestsWithin(member, depth - 1));
}
