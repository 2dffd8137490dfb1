import type { AbstractLevel } from 'abstract-level';
import type { CallSite } from '../base/call-site.js';
import type { Random } from '../base/random.js';

/** What a key can hold. Strings are valid Unicode. */
export type Value = string | number | boolean | Uint8Array;

export interface Row {
  readonly key: string;
  readonly value: Value;
}

/** A put, or a delete when `value` is undefined. */
export interface Mutation {
  readonly key: string;
  readonly value: Value | undefined;
  /** When it was made, if that was before its commit, as in a transaction. */
  readonly stamp?: number;
}

/** The device on which a replica lives. */
export interface Owner {
  readonly uuid: string;
  readonly name: string;
  /** Where the ids of its writers come from. Never stored. */
  readonly random?: Random;
}

/** One life of a replica. A store gets a new `id` each time it is created or restored. */
export interface Writer {
  readonly id: string;
  readonly owner: Owner;
  /** Set if its writes are the rows of a dump. */
  readonly imported?: boolean;
}

/** For each writer id, the highest counter seen. An absent writer counts as 0. */
export type Vector = Readonly<Record<string, number>>;

/** What happened to one key. `undefined` means absent; at least one side holds a value. */
export interface Change {
  readonly key: string;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
  readonly writer: Writer;
}

/** What one write, or one page from a peer, changed. Each key appears once. */
export interface ChangeSet {
  readonly origin: 'local' | 'remote';
  readonly changes: readonly Change[];
  /** For a local write: its stamp, and where the app made it, if that was noted. */
  readonly made?: { readonly stamp: number; readonly site: CallSite };
}

export interface ConflictSide {
  readonly writer: Writer;
  readonly value: Value | undefined;
  /** Microseconds since the epoch, on the hybrid logical clock. */
  readonly stamp: number;
  readonly vector: readonly { readonly writer: Writer; readonly counter: number }[];
}

/** Two writes to one key, neither of which had seen the other. */
export interface Conflict {
  readonly key: string;
  readonly winner: ConflictSide;
  readonly loser: ConflictSide;
}

/** The live rows of a replica at one moment. Keys come in the order of their UTF-8 bytes. */
export interface View {
  get(key: string): Value | undefined;
  /** The rows whose key starts with `prefix` and comes after `after`, in bounded chunks. */
  scan(prefix: string, after?: string): AsyncIterable<Row[]>;
  /** The keys of the rows for which the schema's `indexTerms` gave `term`. */
  lookup(term: string): Promise<string[]>;
}

/** A view that later writes do not change. */
export interface Snapshot extends View {
  close(): Promise<void>;
}

/** Any `abstract-level` database with `getSync` and explicit snapshots. */
export type Database = AbstractLevel<string | Buffer | Uint8Array, string, string>;

/** Makes the database that stands for the folder `location`. */
export type StorageFactory = (location: string) => Database;
