// What the page and the server say to each other. Both ship together, so this is no public format.
import type { ScenarioApi } from './scenario-protocol.js';
import type { ScreenAction, ScreenPosition, ScreensUpdate } from './screen-protocol.js';

export const PAGE_SIZE = 50;

/** The timeline keeps this many items of each kind, so that a flood of one spares the others. */
export const ITEMS_PER_KIND = 200;

/** Of each level, so that a flood of plain lines spares the errors. */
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
  /** Where the value cannot be read again: the id under which all of it is kept. */
  readonly whole?: string;
}

/** The place where two texts differ, with a little of what both have around it. */
export interface Difference {
  readonly before: string;
  readonly parts: readonly [string, string];
  readonly after: string;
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
  /** Whether it was added on the page, which may then remove it. */
  readonly added: boolean;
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
  /** Whether `collaborate` has joined the two. */
  readonly collaborating: boolean;
  readonly conditions: Conditions;
}

/** What can be undone. */
export type Deed =
  | { readonly kind: 'delete'; readonly key: string; readonly device: string }
  | { readonly kind: 'clear' | 'import' | 'undo' };

export interface UndoStep extends Undoable {
  readonly time: number;
  readonly deed: Deed;
}

/** A picker that an app has opened, and that waits for the user. */
export interface OpenPicker {
  readonly id: string;
  readonly device: string;
  readonly action: 'open' | 'save';
  readonly kind: 'document' | 'photo' | 'audio';
  readonly limit: number;
  readonly suffixes: readonly string[];
  readonly names: readonly string[];
}

/** A file that an app has saved through a picker. Its bytes are at /download/ID. */
export interface SavedFile {
  readonly id: string;
  readonly device: string;
  readonly name: string;
  readonly size: number;
}

export interface Overview {
  readonly behaviour: string;
  readonly deviceTypes: readonly string[];
  readonly devices: readonly DeviceSummary[];
  readonly links: readonly LinkSummary[];
  readonly sources: readonly Source[];
  /** The newest first. */
  readonly undoable: readonly UndoStep[];
  readonly pickers: readonly OpenPicker[];
  readonly saved: readonly SavedFile[];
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
  /** Of the winner and the loser, where their previews are cut. */
  readonly difference?: Difference;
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
  /** A `problem` is a warning or an error that the app printed. */
  readonly level: 'plain' | 'problem' | 'thrown';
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
  readonly droppedLines: number;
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
  /** Set if the query gives more rows than this, and the rest were left out. */
  readonly cutAt?: number;
}

export type Cause =
  | 'offline'
  | 'stopped'
  | 'partitioned'
  | 'unbound'
  | 'permission'
  | 'no-store'
  | 'level'
  | 'refused'
  | 'no-relay'
  | 'writer-gone'
  | 'no-sync-call'
  | 'no-collaboration'
  | 'no-catch-up'
  | 'no-call'
  | 'store-closed'
  | 'transaction'
  | 'misfit'
  | 'faulty-link'
  | 'under-way';

/** One thing that keeps a write from a device. */
export interface Reason {
  readonly cause: Cause;
  /** The device that it is about, which is the one that lacks the write if it is about two. */
  readonly device: string;
  /** The other of the two. */
  readonly peer: string;
  readonly detail?: string;
  readonly level?: number;
}

export interface Explanation {
  /** Absent in a store that does not sync, or if no device has the key. */
  readonly newest?: {
    readonly writer: string;
    /** Null for a delete. */
    readonly value: Preview | null;
  };
  /** The devices that hold something else. */
  readonly behind: readonly {
    readonly device: string;
    readonly value: Preview | null;
    /** Of the newest value and this one, where their previews are cut. */
    readonly difference?: Difference;
    readonly reasons: readonly Reason[];
  }[];
}

export type SyncMode = 'push' | 'pull' | 'push-pull';

export interface Undoable {
  readonly undo: string;
}

export interface CopyRef {
  readonly source: string;
  readonly device: string;
}

/** A call that would lose something fails with a question, unless the user has answered it. */
export interface Confirmable {
  readonly confirmed?: boolean;
}

interface Pair {
  readonly a: string;
  readonly b: string;
}

/** The calls whose body is a file. Their fields are in the query, beside the file's `name`. */
export interface Uploads {
  /** With `replace`, the dump takes the place of all data. */
  import(request: { readonly replace: boolean }): Undoable & { readonly summary: string };
  /** Adds the file to the answer that `pick` will give. */
  pickFile(request: { readonly id: string }): void;
}

/** Each call is a POST of JSON to /api/NAME. */
export interface Api extends ScenarioApi {
  /** Answers once there is something new. */
  watch(request: Position): Update;
  entries(request: EntryFilter & { readonly offset: number }): EntryPage;
  count(request: EntryFilter): EntryCounts;
  value(request: CopyRef & { readonly row: string }): ValueText<string> & { readonly mark: string };
  whole(request: { readonly id: string }): ValueText<string>;
  why(request: { readonly source: string; readonly row: string }): Explanation;
  /** `seen` is the mark of the value that was edited, or empty if there was none. */
  put(
    request: CopyRef &
      PreferenceText &
      Confirmable & { readonly key: string; readonly seen?: string },
  ): void;
  delete(request: CopyRef & { readonly key: string }): Undoable;
  undo(request: Undoable & Confirmable): void;
  sync(request: CopyRef & { readonly mode: SyncMode; readonly peer?: string }): {
    readonly synced: readonly string[];
    readonly failed: readonly string[];
  };
  table(request: CopyRef & TableView): TablePage;
  /** Without `changes`, the statement is a query and has not been run. */
  sql(request: CopyRef & { readonly sql: string }): { readonly changes?: number };
  clear(request: object): Undoable;
  export(request: Confirmable): { readonly text: string; readonly warnings: readonly string[] };
  addDevice(request: {
    readonly name: string;
    readonly type: string;
    readonly securityLevel: number;
  }): void;
  removeDevice(request: { readonly device: string }): void;
  /** Only for a device that was added on the page. It starts again, with its data. */
  setLevel(request: { readonly device: string; readonly securityLevel: number }): void;
  /** Grants the permission to sync. */
  grant(request: { readonly device: string }): void;
  /** Answers a picker, or cancels it. */
  pick(request: { readonly id: string; readonly accept: boolean }): void;
  /** Takes a saved file off the page. */
  dismissSaved(request: { readonly id: string }): void;
  restart(request: { readonly device: string }): void;
  /** Restarts the device too, as the app reads the mode when it starts. */
  setDarkMode(request: { readonly device: string; readonly darkMode: boolean }): void;
  continue(request: { readonly device: string; readonly to: string }): void;
  /** Answers once a screen has changed. */
  screens(request: ScreenPosition): ScreensUpdate;
  /** Answers with the position from which on the screens show it. It does not wait for a sync. */
  act(request: ScreenAction & { readonly device: string }): ScreenPosition;
  setOnline(request: { readonly device: string; readonly online: boolean }): void;
  /** These become the only partitions. */
  partition(request: { readonly groups: readonly (readonly string[])[] }): void;
  heal(request: object): void;
  setLink(request: Conditions & Pair): void;
  setCollaboration(request: Pair & { readonly on: boolean }): void;
  bind(request: Pair): void;
}

export type Method = keyof Api;
export type RequestOf<M extends Method> = Parameters<Api[M]>[0];
export type AnswerOf<M extends Method> = ReturnType<Api[M]>;

/** The body of every answer whose status is not 200. */
export interface Failure {
  readonly message: string;
  readonly hint?: string;
  /** Makes it a question: the label of the button that repeats the call as `confirmed`. */
  readonly confirm?: string;
}
