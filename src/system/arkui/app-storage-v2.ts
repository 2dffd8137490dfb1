import { describeValue, quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { platformError, reportHint } from '../../platform/platform-error.js';

type Class<T> = new (...args: never[]) => T;

const MAX_KEY_LENGTH = 1023;

/** @internal An error of `AppStorageV2` or `PersistenceV2`. */
export function refusal(device: Device, code: number, message: string, hint: string): Error {
  const error = platformError(code, message, { id: 'state-storage-refused', hint });
  reportHint(device, error);
  return error;
}

/** @internal */
export function keyOf(keyOrType: string | Class<unknown>): string {
  return typeof keyOrType === 'function' ? keyOrType.name : keyOrType;
}

/** One shared object for each class, or for each key. */
export class AppStorageV2 {
  readonly #device: Device;
  readonly #entries = new Map<string, { object: object; typeName: string }>();

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
  }

  /**
   * The object under `key`, or under the class's name; `create` makes it if there is none. An empty
   * key gives `undefined`, and so does one of 1,024 characters or more.
   */
  connect<T extends object>(
    type: Class<T>,
    keyOrCreate?: string | (() => T),
    create?: () => T,
  ): T | undefined {
    const device = this.#device;
    if (typeof type !== 'function') {
      const message = 'The type should have function constructor signature when use storage';
      throw refusal(device, 140103, message, `connect takes a class, not ${describeValue(type)}.`);
    }
    const key = typeof keyOrCreate === 'string' ? keyOrCreate : type.name;
    if (key === '' || key.length > MAX_KEY_LENGTH) {
      const hint = `connect gives undefined: a key needs 1 to ${MAX_KEY_LENGTH} characters.`;
      return void device.hints.report('state-storage-refused', hint);
    }
    const make = typeof keyOrCreate === 'function' ? keyOrCreate : create;
    const known = this.#entries.get(key);
    if (!known && typeof make !== 'function') {
      const hint = `The first connect to ${quote(key)} needs a function that creates its object.`;
      throw refusal(
        device,
        140104,
        'The default creator should be function when first connect',
        hint,
      );
    }
    const entry = known ?? { object: make!(), typeName: type.name };
    if (known ? known.typeName !== type.name : !(entry.object instanceof type)) {
      const hint = `The object of the key ${quote(key)} is not of the class ${type.name}.`;
      throw refusal(
        device,
        140107,
        `The type mismatches when use the key '${key}' in storage`,
        hint,
      );
    }
    this.#entries.set(key, entry);
    return entry.object as T;
  }

  remove(keyOrType: string | Class<unknown>): void {
    this.#entries.delete(keyOf(keyOrType));
  }

  keys(): string[] {
    return [...this.#entries.keys()];
  }
}
