import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { AppStorage } from './app-storage.js';
import { Display } from '../../system/arkui/display.js';
import { Appearance } from '../../system/resources/appearance.js';
import { storageCell } from './cell.js';
import { decode, encode, SavedValues } from './saved-values.js';

type Props = readonly { key: string; defaultValue: unknown }[];

/** Keeps chosen properties of `AppStorage` on the device. Early API versions capitalise its names. */
export class PersistentStorage {
  readonly #releases = new Map<string, (() => void)[]>();
  #file: SavedValues | undefined;
  /** The first key that was persisted before the app asked for a page. */
  #earlyKey: string | undefined;

  constructor(private readonly device: Device) {}

  get #saved(): SavedValues {
    return (this.#file ??= new SavedValues(this.device, 'persistent_storage'));
  }

  readonly persistProp = (key: string, defaultValue: unknown): void => {
    if (this.#releases.has(key)) return;
    if (!this.device.service(Display).current?.loaded) this.#earlyKey ??= key;
    const storage = this.device.service(AppStorage);
    const saved = this.#saved.read();
    const value = saved.has(key) ? decode(saved.get(key)) : defaultValue;
    if (saved.has(key) && storage.has(key) && !isDeepStrictEqual(storage.get(key), value)) {
      this.device.hints.report(
        'persisted-value-overwritten',
        `AppStorage had ${quote(key)} before persistProp was called, so its value replaces the ` +
          'saved one, as on a device. Call persistProp first.',
      );
    }
    const releases: (() => void)[] = [];
    this.#releases.set(key, releases);
    const cell = storageCell(storage, key, value, (release) => releases.push(release));
    const save = (): void => this.#saved.write(key, encode(cell.peek()));
    releases.push(cell.changed.listen(save));
    save();
  };

  /** @internal For when pages are shown: code that is tested without any is not at fault. */
  explainEarlyCall(): void {
    if (this.#earlyKey === undefined) return;
    this.device.hints.report(
      'persisted-too-early',
      `persistProp(${quote(this.#earlyKey)}) ran before loadContent, and a device would not save it. ` +
        "Call it in loadContent's callback, or at the top of a page's file.",
    );
  }

  readonly persistProps = (props: Props): void =>
    props.forEach(({ key, defaultValue }) => this.persistProp(key, defaultValue));

  readonly deleteProp = (key: string): void => {
    for (const release of this.#releases.get(key) ?? []) release();
    if (this.#releases.delete(key)) this.#saved.write(key, undefined);
  };

  readonly keys = (): string[] => [...this.#releases.keys()];

  readonly PersistProp = this.persistProp;
  readonly PersistProps = this.persistProps;
  readonly DeleteProp = this.deleteProp;
  readonly Keys = this.keys;
}

/** Copies the device's settings into `AppStorage`. */
export function environment(device: Device): object {
  const names = new Set<string>();
  const envProp = (key: string, defaultValue: unknown): boolean => {
    const storage = device.service(AppStorage);
    const { language, dark } = device.service(Appearance).choice;
    const settings = new Map<string, unknown>([
      ['languageCode', language.split('-')[0]],
      ['colorMode', Number(dark)],
      ['fontScale', 1],
    ]);
    names.add(key);
    return !storage.has(key) && storage.setOrCreate(key, settings.get(key) ?? defaultValue);
  };
  const envProps = (props: Props): void =>
    props.forEach(({ key, defaultValue }) => envProp(key, defaultValue));
  const keys = (): string[] => [...names];
  return { envProp, envProps, keys, EnvProp: envProp, EnvProps: envProps, Keys: keys };
}
