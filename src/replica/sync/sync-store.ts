import type { Scheduler } from '../../base/time.js';
import type { PeerInfo } from '../../network/link.js';
import type { MergeResult, RowTest } from '../records/remote-write.js';
import type { Selection } from '../records/replica-snapshot.js';
import type { Replica } from '../records/replica.js';
import type { Vector, View } from '../types.js';
import type { IntakeHold } from './intake-hold.js';
import type { Subject } from './messages.js';
import type { SyncError } from './sync-error.js';

export interface Filter {
  /** Whether a row passes, apart from any limit. */
  readonly test: RowTest;
  /** Whether it has a limit, so that what it selects depends on other rows. */
  readonly limited: boolean;
  select(view: View): Promise<Pick<Selection, 'filter' | 'withdraws'>>;
}

/** What the protocol needs of a store, and what it tells the store's owner. */
export interface SyncStore {
  readonly bundleName: string;
  readonly storeId: string;
  readonly replica: Replica;
  readonly scheduler: Scheduler;
  /** Set where a device does not pass on what others wrote: its own uuid. */
  readonly sendsOnly: string | undefined;
  /** Whether it starts exchanges by itself. */
  readonly automatic: boolean;
  /** Absent in a store that has no transactions. */
  readonly hold?: IntakeHold;
  /** Throws a `SyncError` if this side may not sync at all. */
  subject(): Subject;
  /** Throws if the filter is not valid for this store. */
  parseFilter(filter: string): Filter;
  /** Keeps the replica open until the returned function is called. */
  retain(): () => void;
  /** Marks pending work until the returned function is called. */
  begin(label: string): () => void;

  merged(peer: PeerInfo, result: MergeResult, automatic: boolean): void;
  /** A transfer from `peer` is complete. `repaired` counts rows that the cursor had claimed wrongly. */
  received(peer: PeerInfo, records: number, repaired: number): void;
  /** A peer has been given what this replica held at `through`. */
  delivered(through: Vector): void;
  /** An automatic exchange moved records, in either direction. */
  exchanged(peer: PeerInfo): void;
  /** An automatic exchange failed. `carriedWrite` if a local write was waiting on it. */
  failed(peer: PeerInfo, error: SyncError, carriedWrite: boolean): void;
}

/** Which way records would flow, seen from the side that is asked. */
export type Direction = 'in' | 'out';
