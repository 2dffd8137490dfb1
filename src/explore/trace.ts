// What a run leaves behind for the checks to read.
import type { Step } from '../scenario/step.js';

/** One store on one device at one moment. A row that syncs has the same key on every device. */
export interface Store {
  /** In words: `the KV store "notes"`. */
  readonly title: string;
  readonly syncs: boolean;
  /** It lives in memory, and is not meant to outlast the app. */
  readonly isVolatile: boolean;
  /** Where an app keeps what it may well clear on purpose. */
  readonly isSettings: boolean;
  readonly rows: ReadonlyMap<string, string>;
}

/** One device's stores, by an id that is the same on every device. */
export type Stores = ReadonlyMap<string, Store>;

/** The texts on a screen, sorted, by the line that drew them. Fields and toasts are left out. */
export type Shown = ReadonlyMap<string, { readonly texts: string[]; readonly isInList: boolean }>;

/** What one device's own app did to one row during one step. */
export interface Write {
  /** The index of the step. */
  readonly turn: number;
  readonly device: string;
  readonly storeId: string;
  readonly store: Store;
  readonly key: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** Whether the step was input on this device. */
  readonly isByUser: boolean;
  readonly location: () => string | undefined;
}

/** All devices at one moment, each by its name. */
export interface Moment {
  readonly data: ReadonlyMap<string, Stores>;
  readonly shown: ReadonlyMap<string, Shown>;
}

/** What the user saw on giving input. */
export interface Sight {
  /** The controls outside lists: which screen this is. */
  readonly shape: string;
  /** The control's label and state, and whether it is in the list item that the step names. */
  readonly control: string;
  /** The typed texts outside lists, in fields too. */
  readonly typed: string;
}

/** One step, and the moment after it. */
export interface Turn extends Moment {
  readonly step: Step;
  readonly saw: Sight | undefined;
  readonly shapeAfter: string | undefined;
  readonly writes: readonly Write[];
  /** How many writes the step's device committed, to files too. */
  readonly commits: number;
}

/** One device killed, launched, and taken to the page that it was on. */
export interface Return {
  readonly beforeKill: Stores;
  readonly afterKill: Stores;
  readonly afterLaunch: Stores;
  readonly launchWrites: readonly Write[];
  /** All text on the first page, in fields too. */
  readonly firstPage: string;
  /** Undefined if the page could not be reached again. */
  readonly shown: Shown | undefined;
  readonly shape: string;
  readonly data: Stores;
  /** The simulated time of the kill. */
  readonly time: number;
}

export interface Trace {
  /** Before the first step. */
  readonly start: Moment;
  readonly turns: readonly Turn[];
  /** Those of the turns, and then those of the healing, whose `turn` is the count of turns. */
  readonly writes: readonly Write[];
  /** The network has healed, and all is quiet. */
  readonly end: Moment;
  /** Of each device's screen at the end. */
  readonly shapes: ReadonlyMap<string, string>;
  readonly returns: ReadonlyMap<string, Return>;
  /** The older devices, after their update. */
  readonly updates: ReadonlyMap<string, Return>;
}

/** The start, the moment after each turn, and the end. */
export function momentsOf({ start, turns, end }: Trace): Moment[] {
  return [start, ...turns, end];
}

export function rowAt(
  { data }: Moment,
  device: string,
  storeId: string,
  key: string,
): string | undefined {
  return data.get(device)?.get(storeId)?.rows.get(key);
}

export function shownText(shown: Shown | undefined): string {
  return [...(shown?.values() ?? [])].flatMap(({ texts }) => texts).join('\n');
}

/** Whether the step made its own device store something. */
export function hasStored({ commits, writes }: Turn): boolean {
  return commits > 0 || writes.some(({ isByUser }) => isByUser);
}
