// What a kind of data gives to `arkdata dump` and `import`, and what it gets from them.
import { compareUtf8 } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import type { JsonWriter } from './json-writer.js';
import type { Place } from './place.js';

/** One list in each device of a dump. */
export interface DumpSection {
  readonly member: string;
  /** Names, for the start of a sentence, each thing that needs `--decrypt`. */
  encrypted?(device: Device): string[];
  /** Writes the list's items. */
  write(device: Device, dump: Dump): Promise<void>;
  /** Checks the lists of all devices, and changes nothing. */
  check(job: Import): CheckedSection | Promise<CheckedSection>;
}

export interface Dump {
  readonly json: JsonWriter;
  readonly devices: readonly Device[];
  /** Whether apps and sync may be using the devices. */
  readonly isRunning: boolean;
  readonly warn: (message: string) => void;
}

export interface Import {
  /** `existing` is undefined for a device that the import will create or empty. */
  readonly devices: readonly { name: string; existing: Device | undefined; list: Place }[];
  readonly isRunning: boolean;
  /** Whether the devices are emptied first, as by `reset()`. */
  readonly replaces: boolean;
  /** A temporary folder, for what has been checked and waits to be written. */
  readonly folder: string;
  /** Whether the file or the destination has such a device. */
  readonly knows: (name: string) => boolean;
  /** The device to which the file gives this id. */
  readonly nameWithId: (uuid: string) => string | undefined;
  /** Hears of entries that have been checked, and later of those that have been written. */
  readonly advance: (entries: number) => void;
  /** Runs `release` before the folder is removed. */
  readonly atEnd: (release: () => Promise<void>) => void;
}

export interface CheckedSection {
  /** As in `3 entries into 1 KV store`. False if the file has none of this kind. */
  readonly summary: string | false;
  /** Sync is paused. `tell` adds a sentence to the summary. */
  write(deviceOf: (name: string) => Device, tell: (text: string) => void): void | Promise<void>;
}

/** `1 device`, `2,000 entries`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

export function sortBy<T>(items: readonly T[], partsOf: (item: T) => (string | undefined)[]): T[] {
  return items.toSorted((a, b) => compareUtf8(partsOf(a).join('\0'), partsOf(b).join('\0')));
}
