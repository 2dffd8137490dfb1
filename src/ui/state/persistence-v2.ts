import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { isArea } from '../../system/ability/app-folders.js';
import { AreaMode } from '../../system/ability/context-constant.js';
import { AppStorageV2, keyOf, refusal } from '../../system/arkui/app-storage-v2.js';
import { targetsAtLeast } from './api-version.js';
import type { Class } from './class-decorators.js';
import { readInto, toJson } from './json-coder.js';
import { cancelReaction, type Reaction, reactSoon } from './reactions.js';
import { SavedFiles, type SavedValues } from './saved-values.js';
import { decode, encode } from './tagged-json.js';
import { Reader } from './tracking.js';
import { restoreTyped } from './typed-coder.js';

type Create = () => object;

interface Options {
  readonly type: Class;
  readonly key?: string;
  readonly defaultCreator?: Create;
  readonly defaultSubCreator?: Create;
  /** Undefined for `connect`, whose values lie in the module's files. */
  readonly areaMode?: AreaMode;
}

interface Connection extends Reaction {
  readonly object: object;
  readonly areaMode: AreaMode | undefined;
  readonly reader: Reader;
  /** What the object held when it was last read or saved. Undefined while a save is due. */
  known: string | undefined;
}

/** From here on a key has no limit, and `globalConnect` keeps types and takes collections. */
const TYPED_API = 23;
const MAX_LENGTH = 8000;
const COLLECTIONS: readonly unknown[] = [Array, Set, Map, Date];
const BUILT_INS: readonly unknown[] = [
  ...[WeakSet, WeakMap, Boolean, Number, String, Symbol, BigInt],
  ...[RegExp, Function, Promise, ArrayBuffer],
];
const AREAS = Object.values(AreaMode).filter(isArea);

/** One object for each key, saved on the device whenever a traced property of it changes. */
export class PersistenceV2 {
  readonly #device: Device;
  readonly #files: SavedFiles;
  readonly #objects: AppStorageV2;
  readonly #connections = new Map<string, Connection>();
  #onError: ((key: string, reason: string, message: string) => void) | undefined;

  constructor(device: Device) {
    this.#device = device;
    this.#objects = new AppStorageV2(device);
    this.#files = device.service(SavedFiles);
    this.#files.lastChecks.push(() => this.#explainUnsaved());
  }

  connect(type: Class, keyOrCreate?: string | Create, create?: Create): object | undefined {
    return this.#connect({
      type,
      key: typeof keyOrCreate === 'string' ? keyOrCreate : undefined,
      defaultCreator: typeof keyOrCreate === 'function' ? keyOrCreate : create,
    });
  }

  globalConnect({ areaMode = AreaMode.EL2, ...options }: Options): object | undefined {
    if (isArea(areaMode)) return this.#connect({ ...options, areaMode });
    const message = 'AreaMode Value Error! value range can only in EL1-EL5';
    throw refusal(
      this.#device,
      140106,
      message,
      'areaMode takes a member of contextConstant.AreaMode.',
    );
  }

  /** Unlike a change, it saves a value of any length. */
  save(keyOrType: string | Class): void {
    const key = keyOf(keyOrType);
    try {
      if (this.#connections.has(key)) this.#write(key, Infinity);
    } catch (error) {
      this.#fail(key, error, 'could not be saved');
    }
  }

  remove(keyOrType: string | Class): void {
    const key = keyOf(keyOrType);
    const connection = this.#connections.get(key);
    const inModule = this.#fileOf(undefined).values.has(key);
    const areas = connection ? [connection.areaMode] : inModule ? [undefined] : AREAS;
    if (this.#files.isReachable) for (const area of areas) this.#fileOf(area).set(key, undefined);
    if (!connection) return;
    connection.reader.stop();
    cancelReaction(connection);
    this.#connections.delete(key);
    this.#objects.remove(key);
  }

  keys(): string[] {
    const areas = this.#files.isReachable ? [undefined, ...AREAS] : [];
    const saved = areas.flatMap((area) => [...this.#fileOf(area).values.keys()]);
    return [...new Set([...saved, ...this.#connections.keys()])];
  }

  notifyOnError(callback?: (key: string, reason: string, message: string) => void): void {
    this.#onError = callback;
  }

  #fileOf(areaMode: AreaMode | undefined): SavedValues {
    return this.#files.named('persistence_v2', areaMode);
  }

  #keepsTypes(areaMode: AreaMode | undefined): boolean {
    return areaMode !== undefined && targetsAtLeast(this.#device, TYPED_API);
  }

  #connect(options: Options): object | undefined {
    const device = this.#device;
    const { type, areaMode, defaultCreator } = options;
    if (BUILT_INS.includes(type) || (COLLECTIONS.includes(type) && !this.#keepsTypes(areaMode))) {
      const message = 'Not support! Can only use the class object in Persistence';
      throw refusal(device, 140103, message, `Put the ${type.name} in a class of your own.`);
    }
    const key = keyOf(options.key ?? type);
    const known = this.#connections.get(key);
    if (known && (known.areaMode === undefined) !== (areaMode === undefined)) {
      const hint = `${quote(key)} is used with both connect and globalConnect. Give each its own key.`;
      throw refusal(device, 140105, 'ERROR, Duplicate key used when connect', hint);
    }
    const object = this.#objects.connect(type, key, defaultCreator);
    if (!object || known) return object;
    try {
      this.#keepSaved(key, object, areaMode, this.#restore(key, object, options));
    } catch (error) {
      this.#objects.remove(key);
      this.#fail(key, error, 'was saved in a form that its class cannot take');
      const message = `The type mismatches when use the key '${key}' in storage`;
      throw refusal(device, 140107, message, errorMessage(error));
    }
    return object;
  }

  /** False if nothing was saved. A text is a device's JSON; other data has kept its types. */
  #restore(key: string, object: object, { areaMode, defaultSubCreator }: Options): boolean {
    if (!this.#files.canRead(`PersistenceV2's connect to ${quote(key)}`)) return false;
    if (areaMode !== undefined) this.#migrate(key, this.#fileOf(areaMode));
    const data = this.#fileOf(areaMode).values.get(key);
    if (data === undefined) return false;
    if (typeof data !== 'string') restoreTyped(object, decode(data), defaultSubCreator);
    else {
      readInto(object, JSON.parse(data) as object, (what) =>
        this.#device.hints.report(
          'persisted-value-lost',
          `In PersistenceV2's ${quote(key)}, ${what}, as on a device.`,
        ),
      );
    }
    return true;
  }

  /** Version 0.1 kept the values of `globalConnect` in the module's file too, and not as texts. */
  #migrate(key: string, file: SavedValues): void {
    const old = this.#fileOf(undefined);
    if (file.values.has(key) || typeof old.values.get(key) !== 'object') return;
    file.set(key, old.values.get(key));
    old.set(key, undefined);
  }

  #keepSaved(key: string, object: object, areaMode: AreaMode | undefined, isSaved: boolean): void {
    const device = this.#device;
    const connection: Connection = {
      ...{ device, stage: 'save', name: `PersistenceV2's ${quote(key)}`, object, areaMode },
      reader: new Reader(() => {
        connection.known = undefined;
        reactSoon(connection);
      }),
      known: undefined,
      run: () => {
        try {
          this.#write(key, targetsAtLeast(device, TYPED_API) ? Infinity : MAX_LENGTH);
        } catch (error) {
          this.#onError?.(key, 'serialization', errorMessage(error));
          const hint = `${connection.name} was not saved: ${errorMessage(error)}.`;
          device.hints.report('persisted-change-lost', hint);
        }
      },
    };
    if (isSaved) connection.known = JSON.stringify(this.#dataOf(connection));
    else reactSoon(connection);
    this.#connections.set(key, connection);
  }

  #dataOf({ object, areaMode, reader }: Connection): unknown {
    return reader.run(() => (this.#keepsTypes(areaMode) ? encode(object) : toJson(object)));
  }

  #write(key: string, maxLength: number): void {
    const connection = this.#connections.get(key)!;
    const data = this.#dataOf(connection);
    connection.known = JSON.stringify(data);
    if (typeof data === 'string' && data.length >= maxLength) {
      this.#device.hints.report(
        'persisted-change-lost',
        `${connection.name} was not saved: before API ${TYPED_API}, a device saves less than ` +
          `${MAX_LENGTH} characters of JSON for a key. Use a store for more.`,
      );
    } else if (this.#files.isReachable) this.#fileOf(connection.areaMode).set(key, data);
  }

  /** The app's callback takes the place of the error. */
  #fail(key: string, error: unknown, what: string): void {
    if (this.#onError) return this.#onError(key, 'serialization', errorMessage(error));
    const hint =
      `PersistenceV2's ${quote(key)} ${what}. A property must keep its type, have no @Computed ` +
      'beside it, and have a @Type if it holds a list of objects.';
    throw refusal(this.#device, 140107, `For '${key}' key: ${String(error)}`, hint);
  }

  #explainUnsaved(): void {
    for (const connection of this.#connections.values()) {
      const { known, name } = connection;
      if (known === undefined || known === JSON.stringify(this.#dataOf(connection))) continue;
      this.#device.hints.report(
        'persisted-change-lost',
        `A change to ${name} was not saved, as on a device. Only a change to a @Trace property ` +
          'that had a value saves it. After any other, call PersistenceV2.save.',
      );
    }
  }
}
