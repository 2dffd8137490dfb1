// What the page and the server say to each other. Both ship together, so this is no public format.
import type { ScenarioApi } from './scenario-protocol.js';
import type { ScreenAction, ScreenPosition, ScreensUpdate } from './screen-protocol.js';

export const PAGE_SIZE = 50;

/** The timeline keeps this many items of each kind, so that a flood of one spares the others. */
export const ITEMS_PER_KIND = 200;

export const LINES_PER_DEVICE = 1000;

export const VALUE_TYPES = ['string', 'number', 'boolean', 'bytes'] as const;

export type ValueType = (typeof VALUE_TYPES)[number];

/** An array or an object is edited as JSON. */
export const PREFERENCE_TYPES = [...VALUE_TYPES, 'JSON', 'bigint'] as const;

export type PreferenceText = ValueText<(typeof PREFERENCE_TYPES)[number]>;

/** A whole value. Bytes are in hexadecimal. */
export interface ValueText<Type = ValueType> {
  readonly type: Type;
  readonly text: string;
}

/** The start of a value. */
export interface Preview {
  readonly type: string;
  readonly text: string;
  /** The size in bytes, if `text` is not all of it. */
  readonly fullSize?: number;
}

export type Module = 'kv' | 'preferences' | 'relationalStore' | 'dataObject';

/** One device's copy of a source. */
export interface Copy {
  readonly device: string;
  /** Short words on how it is set up, such as `S1` and `autoSync`. */
  readonly traits: readonly string[];
}

/** A KV store, preferences file, database or session of data objects, over all devices that have it. */
export interface Source {
  readonly id: string;
  readonly module: Module;
  readonly bundleName: string;
  readonly name: string;
  /** The folder, where the name alone does not say which is meant. */
  readonly place?: string;
  /** Whether each device keeps rows of its own in it. */
  readonly perDevice: boolean;
  readonly syncs: boolean;
  readonly copies: readonly Copy[];
  /** Differs whenever the content may have changed. */
  readonly revision: string;
}

export interface DeviceSummary {
  readonly name: string;
  readonly networkId: string;
  readonly type: string;
  readonly securityLevel: number;
  readonly state: 'online' | 'offline' | 'stopped';
  /** Whether it runs in another process. */
  readonly peer: boolean;
  /** What could not be listed, and why. */
  readonly problems: readonly string[];
}

export interface Conditions {
  readonly latencyMs: number;
  readonly jitterMs: number;
  readonly dropRate: number;
}

export interface LinkSummary {
  readonly devices: readonly [string, string];
  readonly networkIds: readonly [string, string];
  readonly state: string;
  readonly partitioned: boolean;
  readonly conditions: Conditions;
}

export interface Overview {
  readonly behaviour: string;
  readonly deviceTypes: readonly string[];
  readonly devices: readonly DeviceSummary[];
  readonly links: readonly LinkSummary[];
  readonly sources: readonly Source[];
}

export interface ConflictSide {
  readonly device: string;
  /** Null for a delete. */
  readonly value: Preview | null;
  readonly time: number;
  readonly vector: Readonly<Record<string, number>>;
}

export interface Conflict {
  readonly kind: 'conflict';
  readonly store: string;
  readonly key: string;
  readonly foundBy: readonly string[];
  readonly winner: ConflictSide;
  readonly loser: ConflictSide;
}

interface InStore {
  readonly device: string;
  readonly store: string;
}

export type Happening =
  | { readonly kind: 'network'; readonly devices: readonly string[]; readonly text: string }
  | (InStore & { readonly kind: 'write'; readonly keys: readonly string[]; readonly more: boolean })
  | (InStore & { readonly kind: 'transfer'; readonly peer: string; readonly records: number })
  | (InStore & {
      readonly kind: 'refusal';
      readonly peer: string;
      readonly outcome: 'refused' | 'failed';
      readonly reason: string;
    })
  | Conflict
  | {
      readonly kind: 'hint';
      readonly device: string;
      readonly id: string;
      readonly message: string;
    };

export interface TimelineItem {
  readonly id: number;
  /** Grows with every addition to the timeline, and when this item takes in a repeat. */
  readonly version: number;
  readonly time: number;
  /** How many events it stands for. */
  readonly count: number;
  readonly what: Happening;
}

export interface LogLine {
  readonly id: number;
  readonly time: number;
  readonly device: string;
  /** Whether it is a warning or an error. */
  readonly problem: boolean;
  readonly text: string;
}

/** How much the page has seen. */
export interface Position {
  /** Names one start of the inspector. What a page saw of another counts for nothing. */
  readonly run: string;
  readonly digest: string;
  readonly version: number;
  readonly line: number;
}

export interface Update {
  readonly position: Position;
  readonly overview: Overview;
  /** The items that are new or have changed. */
  readonly items: readonly TimelineItem[];
  /** How many items the timeline has let go. */
  readonly dropped: number;
  readonly lines: readonly LogLine[];
}

export interface EntryFilter {
  readonly source: string;
  readonly search: string;
  readonly onlyDiffering: boolean;
}

export interface EntryRow {
  /** Unique in its source. */
  readonly id: string;
  readonly key: string;
  /** In a device store, the device whose row it is. */
  readonly owner?: string;
  /** The owner's column, if it has one. Its name cannot tell: a peer may have the same. */
  readonly ownerColumn?: number;
  readonly differs: boolean;
  /** In the order of `devices`; null where a device lacks the key. */
  readonly values: readonly (Preview | null)[];
  /** The columns whose value is not the one that most devices hold. */
  readonly outliers: readonly number[];
  /** The devices on which a preference is not in the file yet. */
  readonly unflushed?: readonly string[];
}

export interface EntryPage {
  readonly devices: readonly string[];
  readonly rows: readonly EntryRow[];
  readonly hasMore: boolean;
  /** Why a device that has the source is not among `devices`. */
  readonly problems: readonly string[];
}

export interface EntryCounts {
  readonly total: number;
  readonly matching: number;
  readonly differing: number;
  /** By device. */
  readonly entries: readonly (readonly [string, number])[];
  /** Why a device that has the source is not among `entries`. */
  readonly problems: readonly string[];
}

export interface TableView {
  readonly table: string;
  /** A query to show in place of the table, or nothing. */
  readonly sql: string;
  readonly search: string;
  /** A column, counted from 1; 0 leaves the order as it is. */
  readonly sortBy: number;
  readonly descending: boolean;
  readonly offset: number;
}

export interface TablePage {
  readonly version: number;
  readonly tables: readonly string[];
  /** The tables that sync. One with a `peer` holds that device's rows of `table`. */
  readonly distributed: readonly {
    readonly name: string;
    readonly table: string;
    readonly peer?: string;
  }[];
  /** The one that is shown, unless there are none. */
  readonly table?: string;
  /** Why that one cannot be read, as with a view of a table that was dropped. */
  readonly failure?: Failure;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly rows: readonly (readonly Preview[])[];
  readonly total: number;
}

export type SyncMode = 'push' | 'pull' | 'push-pull';

export interface Undoable {
  readonly undo: string;
}

export interface CopyRef {
  readonly source: string;
  readonly device: string;
}

/** Each call is a POST of JSON to /api/NAME. The body of /api/import is a dump, and its answer a summary. */
export interface Api extends ScenarioApi {
  /** Answers once there is something new. */
  watch(request: Position): Update;
  entries(request: EntryFilter & { readonly offset: number }): EntryPage;
  count(request: EntryFilter): EntryCounts;
  value(request: CopyRef & { readonly row: string }): ValueText<string>;
  put(request: CopyRef & PreferenceText & { readonly key: string }): void;
  delete(request: CopyRef & { readonly key: string }): Undoable;
  undo(request: Undoable): void;
  sync(request: CopyRef & { readonly mode: SyncMode }): {
    readonly synced: readonly string[];
    readonly failed: readonly string[];
  };
  table(request: CopyRef & TableView): TablePage;
  cell(request: CopyRef & TableView & { readonly column: number }): ValueText<string>;
  /** Without `changes`, the statement is a query and has not been run. */
  sql(request: CopyRef & { readonly sql: string }): { readonly changes?: number };
  clear(request: object): Undoable;
  export(request: object): { readonly text: string; readonly warnings: readonly string[] };
  addDevice(request: {
    readonly name: string;
    readonly type: string;
    readonly securityLevel: number;
  }): void;
  restart(request: { readonly device: string }): void;
  /** Restarts the device too, as the app reads the mode when it starts. */
  setDarkMode(request: { readonly device: string; readonly darkMode: boolean }): void;
  continue(request: { readonly device: string; readonly to: string }): void;
  /** Answers once a screen has changed. */
  screens(request: ScreenPosition): ScreensUpdate;
  /** Answers with the position from which on the screens show it. It does not wait for a sync. */
  act(request: ScreenAction & { readonly device: string }): ScreenPosition;
  setOnline(request: { readonly device: string; readonly online: boolean }): void;
  partition(request: { readonly groups: readonly (readonly string[])[] }): void;
  heal(request: object): void;
  setLink(request: Conditions & { readonly a: string; readonly b: string }): void;
}

export type Method = keyof Api;
export type RequestOf<M extends Method> = Parameters<Api[M]>[0];
export type AnswerOf<M extends Method> = ReturnType<Api[M]>;

/** The body of every answer whose status is not 200. */
export interface Failure {
  readonly message: string;
  readonly hint?: string;
}
