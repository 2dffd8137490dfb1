import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { targetsAtLeast } from './api-version.js';
import { AppStorage } from './app-storage.js';
import type { Cell } from './cell.js';
import { isCollection } from './observed-collections.js';
import { SavedFiles, type SavedValues } from './saved-values.js';
import { decode, encode } from './tagged-json.js';

export type Props = readonly { key: string; defaultValue: unknown }[];

interface Link {
  readonly cell: Cell;
  readonly releases: (() => void)[];
  /** What it held when it was last read or saved. Until that changes, the file's form is kept. */
  known: string | undefined;
}

/** Keeps chosen properties of `AppStorage` on the device. Early API versions capitalise its names. */
export class PersistentStorage {
  readonly #links = new Map<string, Link>();
  readonly #files: SavedFiles;

  constructor(private readonly device: Device) {
    this.#files = device.service(SavedFiles);
    this.#files.lastChecks.push(() => this.#explainUnsaved());
  }

  get #file(): SavedValues {
    return this.#files.named('persistent_storage');
  }

  readonly persistProp = (key: string, defaultValue: unknown): void => {
    if (this.#link(key, defaultValue)) this.notifyHasChanged(key);
  };

  readonly persistProps = (props: Props): void => {
    for (const { key, defaultValue } of props) this.#link(key, defaultValue);
    this.#saveAll();
  };

  readonly deleteProp = (key: string): void => {
    for (const release of this.#links.get(key)?.releases ?? []) release();
    if (this.#links.delete(key) && this.#files.isReachable) this.#file.set(key, undefined);
  };

  readonly keys = (): string[] => [...this.#links.keys()];

  /** Saves one property now. The engine has it, although the SDK does not declare it. */
  readonly notifyHasChanged = (key: string): void => {
    const link = this.#links.get(key);
    if (!link || !this.#files.isReachable) return;
    const data = this.#dataOf(key, link.cell);
    const text = JSON.stringify(data);
    if (text !== link.known) this.#file.set(key, data);
    link.known = text;
  };

  readonly PersistProp = this.persistProp;
  readonly PersistProps = this.persistProps;
  readonly DeleteProp = this.deleteProp;
  readonly Keys = this.keys;

  #link(key: string, defaultValue: unknown): boolean {
    const { device } = this;
    const isNothing = defaultValue === undefined || defaultValue === null;
    if (this.#links.has(key) || (isNothing && !targetsAtLeast(device, 12))) return false;
    const storage = device.service(AppStorage);
    const isSaved = this.#files.canRead(`persistProp(${quote(key)})`) && this.#file.values.has(key);
    const existed = storage.has(key);
    const releases: (() => void)[] = [];
    const value = isSaved ? decode(this.#file.values.get(key)) : defaultValue;
    const cell = storage.hold(key, value, (release) => releases.push(release));
    if (isSaved && existed && !this.#file.holds(key, this.#dataOf(key, cell))) {
      device.hints.report(
        'persisted-value-overwritten',
        `AppStorage had ${quote(key)} before persistProp was called, so its value replaces the ` +
          'saved one, as on a device. Call persistProp first.',
      );
    }
    // A change to one saves all, and with them any change that went unseen.
    releases.push(cell.changed.listen(() => this.#saveAll()));
    const known = isSaved && !existed ? JSON.stringify(this.#dataOf(key, cell)) : undefined;
    this.#links.set(key, { cell, releases, known });
    return true;
  }

  #saveAll(): void {
    for (const key of this.#links.keys()) this.notifyHasChanged(key);
  }

  /** A device saves JSON. Only a Map, a Set or a Date that is the value itself keeps its class. */
  #dataOf(key: string, cell: Cell): unknown {
    const value = cell.peek();
    if (value === undefined || value instanceof Date) return encode(value);
    const { hints } = this.device;
    const isListed = value instanceof Map || value instanceof Set;
    function explainLoss(this: Record<string, unknown>, name: string, json: unknown): unknown {
      const part = this[name];
      if (isCollection(part) && !Array.isArray(part)) {
        hints.report(
          'persisted-value-lost',
          `${quote(key)} holds a Map, a Set or a Date at ${quote(name)}. PersistentStorage saves JSON, ` +
            'as on a device, so it comes back as {} or as a text. Save arrays and numbers instead.',
        );
      }
      return json;
    }
    const kept = JSON.parse(JSON.stringify(isListed ? [...value] : value, explainLoss)) as never;
    return encode(!isListed ? kept : value instanceof Map ? new Map(kept) : new Set(kept));
  }

  #explainUnsaved(): void {
    for (const [key, { cell, known }] of this.#links) {
      if (Object(cell.peek()) !== cell.peek() || !this.#files.isReachable) continue;
      if (known === undefined || known === JSON.stringify(this.#dataOf(key, cell))) continue;
      this.device.hints.report(
        'persisted-change-lost',
        `A change inside the persisted ${quote(key)} was not saved, as on a device. PersistentStorage ` +
          'sees only an assignment to the property or to the first level of its object.',
      );
    }
  }
}
