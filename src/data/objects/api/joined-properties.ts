import { isRecord } from '../../../base/guards.js';
import { describeValue, nativeString, quote } from '../../../base/text.js';
import { AppWrites } from '../../../device/app-process.js';
import type { Device } from '../../../device/device.js';
import { ASSET_MEMBERS } from '../engine/asset-files.js';
import type { FieldTable } from '../engine/field-table.js';
import { type Fields, textOf, valueOf } from '../engine/field-text.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import { isAsset } from './assets.js';
import { NestedChanges } from './nested-changes.js';
import { scriptError } from './object-errors.js';

export type Properties = Record<string, unknown>;

const MAX_NAME_BYTES = 63;
/** What the guides allow a whole object. */
const ADVISED_BYTES = 500 * 1024;
/** What the store under a device's objects takes as one value. */
const MAX_VALUE_BYTES = 4 * 1024 * 1024;

/** Reads and writes an object's properties in a session's table, in the form that a device keeps. */
export class JoinedProperties {
  /** The texts of the values that the object brings along. */
  readonly initial: Fields;
  readonly #assets: ReadonlySet<string>;
  readonly #nested: NestedChanges;

  constructor(
    private readonly device: Device,
    values: Properties,
    private readonly table: () => FieldTable,
  ) {
    const entries = Object.entries(values);
    this.#assets = new Set(entries.flatMap(([key, value]) => (isAsset(value) ? key : [])));
    this.#nested = new NestedChanges(device);
    this.initial = this.#encode(
      entries
        .flatMap(([key, value]) =>
          isAsset(value)
            ? membersOf(key, value).filter(([, member]) => member !== '')
            : [[key, value] as const],
        )
        .filter(([, value]) => value !== undefined),
    );
  }

  get(key: string): unknown {
    if (this.#assets.has(key)) return this.#liveAsset(key);
    const text = this.table().get(fieldNameOf(key));
    const value = valueOf(text);
    if (text && isRecord(value)) this.#nested.watch(key, value, text);
    return value;
  }

  set(key: string, value: unknown): void {
    if (!this.#assets.has(key)) {
      const fields = this.#encode([[key, value]]);
      const [text] = fields.values();
      this.#nested.forget(key);
      if (text && isRecord(value)) this.#nested.watch(key, value, text);
      return this.#write(fields);
    }
    if (isAsset(value)) return this.#write(this.#encode(membersOf(key, value)));
    const hint = `${quote(key)} was an asset when the object joined, so it takes only an asset, with all six of its texts.`;
    throw scriptError(401, `cannot set ${key} by non Asset type data`, hint);
  }

  /** A value for the object to keep after it has left. */
  plainValueOf(key: string): unknown {
    if (!this.#assets.has(key)) return valueOf(this.table().get(fieldNameOf(key)));
    const members = Object.entries(this.#liveAsset(key));
    return Object.fromEntries(
      members.map(([name, value]) => [name, name === 'status' ? value : (value ?? '')]),
    );
  }

  /** Each member is a record of its own, so that a change to one does sync. */
  #liveAsset(key: string): object {
    const asset = {};
    for (const member of ASSET_MEMBERS) {
      const field = `${key}.${member}`;
      Object.defineProperty(asset, member, {
        enumerable: true,
        get: () => valueOf(this.table().get(fieldNameOf(field))),
        set: (value: unknown) => this.#write(this.#encode([[field, value]])),
      });
    }
    return asset;
  }

  #write(fields: Fields): void {
    this.table().write(fields);
    if (fields.size > 0) this.device.kept(AppWrites).made.emit();
  }

  #encode(entries: readonly (readonly [string, unknown])[]): Fields {
    const { hints } = this.device;
    refuseInert(this.device, entries);
    const fields = new Map<string, string>();
    for (const [key, value] of entries) {
      const text = textOf(value);
      const bytes = Buffer.byteLength(text ?? '');
      if (text === undefined || bytes > MAX_VALUE_BYTES) {
        const what = text
          ? `${bytes} bytes, above the limit of ${MAX_VALUE_BYTES}`
          : describeValue(value);
        // An instance's arrow functions are properties too, and nobody expects them to sync.
        if (typeof value === 'function') continue;
        hints.reportInCall(
          'object-value-ignored',
          `A data object ignores the value for ${quote(key)}: it is ${what}.`,
        );
        continue;
      }
      if (bytes > ADVISED_BYTES) {
        hints.report(
          'object-too-large',
          `The property ${quote(key)} is larger than the 500 KB that the guides allow a whole data object.`,
        );
      }
      fields.set(fieldNameOf(key), text);
    }
    return fields;
  }
}

function membersOf(key: string, asset: Properties): (readonly [string, unknown])[] {
  return Object.entries(asset).map(([member, value]) => [`${key}.${member}`, value]);
}

/** Cut as a device cuts it. A record's key cannot be empty. */
function fieldNameOf(key: string): string {
  const name = nativeString(key);
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(MAX_NAME_BYTES));
  return name.slice(0, read) || ' ';
}
