import { withLocation } from '../../../base/call-site.js';
import { writeSite } from '../../../device/write-sites.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { AppWrites } from '../../../device/app-process.js';
import { breaksXml } from '../storage/encode.js';
import { firstRoundedNumber, sixDecimals } from '../storage/numbers.js';
import type { PreferencesFile } from '../storage/preferences-file.js';
import { type Entries, isSamePreference, type Preference } from '../storage/values.js';
import type { Device } from '../../../device/device.js';
import type { PreferencesAddress } from './address.js';

/** Before it writes, a device adds `.bak` to the name of the file that is there. */
const MAX_NAME_BYTES_TO_RESAVE = 251;

/** The keys that one write of the file changed, each with its new value unless it was removed. */
export type Saved = ReadonlyMap<string, Preference | undefined>;

/** What the stores on one file share. There are several once one has left the cache. */
export interface SharedFile {
  readonly address: PreferencesAddress;
  readonly file: PreferencesFile;
  readonly saved: Signal<Saved>;
  /** The stores that hold changes which the file lacks. */
  readonly unflushed: Set<PreferencesStore>;
  /** The store that the next open returns. */
  cached: PreferencesStore | undefined;
  /** Set once an app has opened it as a GSKV store, which saves each change as it is made. */
  savesAtOnce?: boolean;
  /** Set when the device restarts or stops. */
  closed: boolean;
}

export function announceChange(
  device: Device,
  { bundleName, name }: PreferencesAddress,
  keys: readonly string[],
): void {
  const event = {
    type: 'change',
    device: device.name,
    bundleName,
    module: 'preferences',
    storeId: name,
    origin: 'local',
    keys,
  } as const;
  device.host.events.emit(withLocation(event, writeSite(device)));
}

/** The entries of one preferences file in memory, and which of them have changed. */
export class PreferencesStore {
  /** Fires when this store has written the file; `shared.saved` fires when any store has. */
  readonly saved = new Signal<Saved>();
  readonly #changed = new Set<string>();
  #entries: Map<string, Preference>;

  constructor(
    readonly device: Device,
    readonly shared: SharedFile,
  ) {
    this.#entries = shared.file.load();
  }

  get name(): string {
    return this.shared.address.name;
  }

  get entries(): Entries {
    return this.#entries;
  }

  get unflushedKeys(): string[] {
    return [...this.#changed];
  }

  put(key: string, preference: Preference): void {
    if (isSamePreference(this.#entries.get(key), preference)) return;
    this.#entries.set(key, preference);
    this.#markChanged([key]);
  }

  delete(key: string): void {
    if (this.#entries.delete(key)) this.#markChanged([key]);
  }

  clear(): void {
    const keys = [...this.#entries.keys()];
    this.#entries.clear();
    if (keys.length > 0) this.#markChanged(keys);
  }

  /** Writes the file if anything has changed. After a failure the changes are still pending. */
  flush(): void {
    if (this.#changed.size === 0) return;
    const { savesAtOnce } = this.shared;
    this.shared.file.save(
      this.#entries,
      savesAtOnce || this.device.documented ? 'full' : 'six-decimals',
    );
    for (const key of savesAtOnce ? [] : this.#changed) this.#warnIfDeviceDiffers(key);
    if (Buffer.byteLength(this.name) > MAX_NAME_BYTES_TO_RESAVE) {
      this.device.hints.report(
        'preferences-long-name',
        `The preferences name ${quote(this.name, 40)} is over ${MAX_NAME_BYTES_TO_RESAVE} bytes. A device saves such a store once, and fails every later flush.`,
      );
    }
    this.#reportSaved(this.unflushedKeys);
    this.device.kept(AppWrites).made.emit();
  }

  /** Takes on entries that the file now has, `unflushed` apart, and tells listeners what differs. */
  adopt(entries: Entries, unflushed: readonly string[] = []): void {
    const before = this.#entries;
    this.#entries = new Map(entries);
    const keys = [...new Set([...before.keys(), ...entries.keys()])];
    this.#reportSaved(keys.filter((key) => !isSamePreference(before.get(key), entries.get(key))));
    if (unflushed.length > 0) this.#markChanged(unflushed);
  }

  #markChanged(keys: readonly string[]): void {
    for (const key of keys) this.#changed.add(key);
    this.shared.unflushed.add(this);
    announceChange(this.device, this.shared.address, keys);
  }

  #reportSaved(keys: readonly string[]): void {
    this.#changed.clear();
    this.shared.unflushed.delete(this);
    const saved: Saved = new Map(keys.map((key) => [key, this.#entries.get(key)]));
    this.saved.emit(saved);
    this.shared.saved.emit(saved);
  }

  #warnIfDeviceDiffers(key: string): void {
    const preference = this.#entries.get(key);
    if (!preference) return;
    const { hints, documented } = this.device;
    const entry = (): string => `The key ${quote(key)} of preferences ${quote(this.name)}`;
    const number = documented ? firstRoundedNumber(preference) : undefined;
    if (number !== undefined) {
      hints.reliesOn(
        'preferences-precision',
        `${entry()} was saved with ${number}, which a device would reload as ` +
          `${Number(sixDecimals(number))}; store it as a string to keep every digit.`,
      );
    }
    if (breaksXml(key, preference)) {
      hints.report(
        'preferences-control-character',
        `${entry()} holds a character that XML forbids. It is kept here, but a device cannot read ` +
          'such a file back and loses every entry in it. Leave the character out of a key, and store such a value as a Uint8Array.',
      );
    }
  }
}
