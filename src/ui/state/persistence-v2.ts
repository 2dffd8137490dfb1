import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../system/app-errors.js';
import { AppStorageV2 } from '../../system/arkui/app-storage-v2.js';
import { type Class, declaredType } from './class-decorators.js';
import { isCollection } from './observed-collections.js';
import { decode, encode, SavedValues } from './saved-values.js';
import { track } from './tracking.js';

type Create = () => object;

/** One object for each key, saved on the device whenever a traced property of it changes. */
export class PersistenceV2 {
  readonly #objects = new AppStorageV2();
  readonly #savers = new Map<string, { save(): void; stop(): void }>();
  #file: SavedValues | undefined;
  #onError: ((key: string, reason: string, message: string) => void) | undefined;

  constructor(private readonly device: Device) {}

  get #saved(): SavedValues {
    return (this.#file ??= new SavedValues(this.device, 'persistence_v2'));
  }

  connect(type: Class, keyOrCreate?: string | Create, create?: Create): object | undefined {
    const key = typeof keyOrCreate === 'string' ? keyOrCreate : type.name;
    const data = this.#savers.has(key) ? undefined : this.#saved.read().get(key);
    const make = typeof keyOrCreate === 'function' ? keyOrCreate : create;
    const revive = (): object => fill(make?.() ?? new type(), decode(data));
    const object = this.#objects.connect(type, key, data === undefined ? make : revive)!;
    if (!this.#savers.has(key)) this.#keepSaved(key, object);
    return object;
  }

  globalConnect(options: {
    type: Class;
    key?: string;
    defaultCreator?: Create;
  }): object | undefined {
    return this.connect(options.type, options.key, options.defaultCreator);
  }

  save(keyOrType: string | Class): void {
    this.#savers.get(keyOf(keyOrType))?.save();
  }

  remove(keyOrType: string | Class): void {
    const key = keyOf(keyOrType);
    this.#savers.get(key)?.stop();
    this.#savers.delete(key);
    this.#objects.remove(key);
    this.#saved.write(key, undefined);
  }

  keys(): string[] {
    return [...this.#saved.read().keys()];
  }

  notifyOnError(callback: (key: string, reason: string, message: string) => void): void {
    this.#onError = callback;
  }

  #keepSaved(key: string, object: object): void {
    let stopTracking: (() => void) | undefined;
    const write = (): void => {
      try {
        this.#saved.write(key, encode(object));
      } catch (error) {
        if (this.#onError) this.#onError(key, 'serialization', errorMessage(error));
        else this.device.service(AppErrors).report(error);
      }
    };
    const saveSoon = (): void => void Promise.resolve().then(() => this.#savers.get(key)?.save());
    const saver = {
      save(): void {
        saver.stop();
        stopTracking = track(write, saveSoon);
      },
      stop: (): void => stopTracking?.(),
    };
    this.#savers.set(key, saver);
    saver.save();
  }
}

function keyOf(keyOrType: string | Class): string {
  return typeof keyOrType === 'string' ? keyOrType : keyOrType.name;
}

/** Puts saved fields into an object. `@Type` says which class a nested one gets. */
function fill(object: object, data: unknown): object {
  for (const [key, value] of Object.entries(isRecord(data) ? data : {})) {
    const Type = declaredType(object, key);
    Reflect.set(object, key, Type ? asInstances(Type, value) : value);
  }
  return object;
}

function asInstances(Type: Class, value: unknown): unknown {
  const convert = (item: unknown): unknown => asInstances(Type, item);
  if (Array.isArray(value)) return value.map(convert);
  if (value instanceof Set) return new Set([...value].map(convert));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, convert(item)]));
  return isRecord(value) && !isCollection(value) ? fill(new Type(), value) : value;
}
