import { decodeText } from '../../base/decode-text.js';
import { errorMessage } from '../../base/errors.js';
import { readFileIfPresent, renamePath, writeFileAtomic } from '../../base/files.js';
import { isRecord } from '../../base/guards.js';
import { wallClock } from '../../base/time.js';
import { AppWrites } from '../../device/app-process.js';
import type { Device } from '../../device/device.js';
import { abilityContextOf } from '../../system/ability/context.js';

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isPairs = (value: unknown): boolean =>
  Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2);
const isText = (pattern: RegExp) => (value: unknown) =>
  typeof value === 'string' && pattern.test(value);

/** JSON has no such values, so each is saved as `{ "$type": …, "value": … }`. */
const TYPES: Record<string, [fits: (value: unknown) => boolean, make: (value: never) => unknown]> =
  {
    Date: [isNumber, (time: number) => new Date(time)],
    Map: [isPairs, (entries: [unknown, unknown][]) => new Map(entries)],
    Set: [Array.isArray, (items: unknown[]) => new Set(items)],
    object: [isPairs, Object.fromEntries],
    undefined: [() => true, () => undefined],
    bigint: [isText(/^-?\d+$/), BigInt],
    number: [isText(/^(NaN|-?Infinity)$/), Number],
  };

/** A value as JSON data. It reads every property, which is what makes a change be noticed. */
export function encode(value: unknown, above: readonly unknown[] = []): unknown {
  if (above.includes(value))
    throw new TypeError('An object that holds itself cannot be persisted.');
  const inner = (part: unknown): unknown => encode(part, [...above, value]);
  const tagged = ($type: string, content?: unknown): object => ({ $type, value: content });
  if (value === undefined || typeof value === 'function') return tagged('undefined');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    return tagged(typeof value, String(value));
  }
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return tagged('Date', inner(value.getTime()));
  if (value instanceof Map) return tagged('Map', [...value].map(inner));
  if (value instanceof Set) return tagged('Set', [...value].map(inner));
  if (Array.isArray(value)) return value.map(inner);
  const fields = Object.entries(value).filter(([, field]) => typeof field !== 'function');
  const encoded = fields.map(([key, field]) => [key, inner(field)]);
  return '$type' in value ? tagged('object', encoded) : Object.fromEntries(encoded);
}

export function decode(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(decode);
  if (!isRecord(data)) return data;
  if (typeof data.$type !== 'string') {
    return Object.fromEntries(Object.entries(data).map(([key, field]) => [key, decode(field)]));
  }
  const content = decode(data.value);
  const [fits, make] = Object.hasOwn(TYPES, data.$type) ? TYPES[data.$type]! : [];
  if (!fits?.(content)) throw new TypeError(`${JSON.stringify(data)} is no value that it writes`);
  return make!(content as never);
}

/** A file of named values in the module's `files` folder. It is read anew for each use. */
export class SavedValues {
  readonly #path: string;

  constructor(
    private readonly device: Device,
    name: string,
  ) {
    const appPath = `${abilityContextOf(device).filesDir}/${name}`;
    this.#path = device.sandbox.unseenPath(device.bundleName, appPath);
  }

  read(): Map<string, unknown> {
    const bytes = readFileIfPresent(this.#path);
    if (!bytes) return new Map();
    let problem = 'it holds no object';
    try {
      const data: unknown = JSON.parse(decodeText(bytes, 'it'));
      if (isRecord(data) && !Array.isArray(data)) {
        Object.values(data).forEach(decode);
        return new Map(Object.entries(data));
      }
    } catch (error) {
      problem = errorMessage(error);
    }
    const aside = `${this.#path}.damaged-${wallClock()}`;
    renamePath(this.#path, aside);
    this.device.hints.report(
      'persisted-state-damaged',
      `The app's persisted state is not the JSON that the emulator writes (${problem}), so it starts from its defaults. The file is kept as ${aside}.`,
    );
    return new Map();
  }

  /** Undefined removes the key. */
  write(key: string, data: unknown): void {
    if (this.device.stopped || this.device.process.isDead) return;
    const values = this.read();
    if (JSON.stringify(values.get(key)) === JSON.stringify(data)) return;
    writeFileAtomic(this.#path, JSON.stringify(Object.fromEntries(values.set(key, data))));
    this.device.kept(AppWrites).made.emit();
  }
}
