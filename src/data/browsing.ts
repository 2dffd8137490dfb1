// How tools, such as the inspector and the explorer, see and edit a kind of data.
import { isUtf8 } from 'node:buffer';
import { compareUtf8 } from '../base/text.js';
import type { Device } from '../device/device.js';
import type { ChangeEvent } from '../device/events.js';
import type { SyncMode } from '../replica/sync/syncer.js';
import type { Value } from '../replica/types.js';

type Awaitable<T> = T | Promise<T>;

export interface Browser {
  readonly module: ChangeEvent['module'];
  /** `problems` gets a sentence for each store that cannot be listed. */
  list(device: Device, problems: string[]): Copy[];
  /** Ends what the edits have started. */
  stop?(): void;
}

/** Equal for the copies of one store on all devices. */
export interface StoreIdentity extends Pick<ChangeEvent, 'module' | 'bundleName'> {
  /** The `storeId` of its events. */
  readonly name: string;
  /** The folder, where the name alone does not say which is meant. */
  readonly place?: string;
  /** Whether each device keeps rows of its own in it. */
  readonly perDevice?: boolean;
}

/** One device's copy of a store, with what can be done to it. An error may have a `hint`. */
export interface Copy {
  readonly device: Device;
  readonly identity: StoreIdentity;
  /** Short words on how it is set up, such as `S1` and `autoSync`. */
  readonly traits: readonly (string | false)[];
  /** Differs after the changes that have no event, such as a restore or removeDeviceData. */
  silentState?(): unknown;
  /** All of it as text, as the app sees it. A database has a part that syncs and one that does not. */
  contents(): Awaitable<Content[]>;
  readonly entries?: () => Awaitable<Reader>;
  readonly editor?: Editor<Stored>;
  /** With `peer`, or else with every device within reach. Gives their names. */
  readonly sync?: (
    mode: SyncMode,
    peer?: Device,
  ) => Promise<{ synced: string[]; failed: string[] }>;
  /** Absent in a store whose entries never travel. */
  readonly sharing?: Sharing;
  readonly tables?: Tables;
}

export interface Content {
  readonly syncs: boolean;
  /** Whether it is meant to end with the app. */
  readonly volatile: boolean;
  /** A row has the same key on every device that holds it. */
  readonly rows: Map<string, string>;
}

/** A value whose type has a name of its own, as a preference's has. */
export interface TypedValue {
  readonly type: string;
  readonly value: Value | bigint | readonly unknown[];
}

export type Stored = Value | TypedValue;

export interface Keyed<V> {
  readonly key: string;
  readonly value: V;
}

/** Rows in the order of their keys' UTF-8 bytes, in chunks that are not empty. */
export type Chunks<V> =
  AsyncIterableIterator<readonly Keyed<V>[]> | IterableIterator<readonly Keyed<V>[]>;

/** A copy's entries at one moment. */
export interface Reader {
  readonly chunks: Chunks<Stored>;
  get(rowKey: string): Stored | undefined;
  readonly unflushed?: ReadonlySet<string>;
  /** Where rows have owners: the app's key, and the owner's name if this copy knows it. */
  readonly describe?: (rowKey: string) => { key: string; owner?: string; isOwn: boolean };
  close?(): Promise<void>;
}

/** The last write to a row that a copy has heard of. */
export interface HeldWrite {
  /** The later stamp wins, and then the higher `writerId`. */
  readonly stamp: number;
  readonly writerId: string;
  /** The device that made it. A name is known only where the store keeps it. */
  readonly owner: { readonly uuid: string; readonly name?: string };
}

/** Why a write has not gone from one copy to another, as far as the kind of store decides that. */
export interface Holdup {
  readonly cause:
    | 'level'
    | 'refused'
    | 'no-sync-call'
    | 'no-collaboration'
    | 'no-catch-up'
    | 'no-call'
    | 'store-closed'
    | 'transaction'
    | 'misfit';
  /** For `refused` and `misfit`, the reason. */
  readonly detail?: string;
  /** For `level`, the one that the receiver needs. */
  readonly level?: number;
}

/** How a copy's rows reach other devices. All of it is read from the present state. */
export interface Sharing {
  /** Whether it passes on what other devices wrote. */
  readonly relays: boolean;
  writeOf(rowKey: string): Awaitable<HeldWrite | undefined>;
  /** What would turn a transfer to `receiver` down, apart from the link and the permission. */
  refusal(receiver: Device): Awaitable<Holdup | undefined>;
  /** Why the row has not gone although it may. Undefined if it goes by itself. */
  delay?(receiver: Device, rowKey: string): Promise<Holdup | undefined>;
}

/** A number as it is written in an editor. */
export const NUMBER_TEXT = /^(NaN|[+-]?(Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?))$/;

/** An edited array or object. It stays text, since parsing would round its long integers. */
export class JsonText {
  constructor(readonly text: string) {}
}

/** Writes as the app would, by the app's keys. */
export interface Editor<V> {
  /** Keeps the type of `before` where it can. Throws for a value that the store cannot hold. */
  toStored(key: string, value: Value | bigint | JsonText, before: V | undefined): V;
  read(key: string): Awaitable<V | undefined>;
  /** A delete, if `value` is undefined. */
  write(key: string, value: V | undefined): Awaitable<void>;
}

export interface TableQuery {
  readonly table: string;
  /** A query to run in place of reading the table, or nothing. */
  readonly sql: string;
  readonly search: string;
  /** A column, counted from 1; 0 leaves the order as it is. */
  readonly sortBy: number;
  readonly descending: boolean;
  readonly offset: number;
}

export interface Tables {
  /** A distributed table with a `peer` holds that device's rows of `table`. */
  outline(): {
    version: number;
    tables: string[];
    distributed: { name: string; table: string; peer?: string }[];
  };
  select(
    query: TableQuery,
    limit: number,
  ): {
    columns: readonly { name: string; type: string | null }[];
    rows: unknown[][];
    total: number;
    /** Set if only that many rows of the query were searched, sorted and counted. */
    cutAt?: number;
  };
  /** Counts the rows that a statement changed. A query is not run, and gives undefined. */
  change(sql: string): number | undefined;
}

const CHUNK_ROWS = 2000;

/** For the kinds whose entries are all in memory. */
export function readerOf(entries: ReadonlyMap<string, Stored>): Reader {
  function* chunks(): Generator<Keyed<Stored>[]> {
    const rows = Array.from(entries, ([key, value]) => ({ key, value }));
    rows.sort((a, b) => compareUtf8(a.key, b.key));
    while (rows.length > 0) yield rows.splice(0, CHUNK_ROWS);
  }
  return { chunks: chunks(), get: (key) => entries.get(key) };
}

/** A value in a `Content`. Text stays as it is, so that it can be searched for. */
export function plainText(value: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is no object
  if (typeof value !== 'object') return String(value);
  if (value instanceof Uint8Array)
    return Buffer.from(value).toString(isUtf8(value) ? 'utf8' : 'hex');
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'bigint' || item instanceof Uint8Array ? plainText(item) : item,
  );
}

export function failure(message: string, hint: string): Error {
  return Object.assign(new Error(message), { hint });
}
