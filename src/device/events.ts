import type { Value } from '../replica/types.js';

/** A device joined, left, or changed its connectivity. */
export interface DeviceEvent {
  readonly type: 'device';
  readonly device: string;
  readonly state: 'added' | 'online' | 'offline' | 'app-ended' | 'restarted' | 'stopped';
}

/** Data changed on a device, by a write of its own or by sync. */
export interface ChangeEvent {
  readonly type: 'change';
  readonly device: string;
  readonly bundleName: string;
  readonly module: 'kv' | 'preferences' | 'relationalStore' | 'dataObject';
  /** The id of a KV store or of an object's session, or the name of a preferences file or a database. */
  readonly storeId: string;
  readonly origin: 'local' | 'remote';
  /** The keys that changed; for a database, the tables, where they are known. */
  readonly keys: readonly string[];
  /**
   * The `file:line:column` of the app's call that wrote. It is not enumerable. Under `simulate`, each
   * write of an app has it.
   */
  readonly location?: string;
}

/** A transfer to `device` from `peer` ended, or an attempt between the two did not go through. */
export interface SyncEvent {
  readonly type: 'sync';
  readonly device: string;
  readonly peer: string;
  readonly bundleName: string;
  readonly storeId: string;
  /** Set if `storeId` is the id of a data object's session. */
  readonly module?: 'dataObject';
  readonly outcome: 'received' | 'refused' | 'failed';
  /** How many records travelled. */
  readonly records: number;
  /** Why it was refused or failed. */
  readonly reason?: string;
}

/** One of the two writes in a conflict. */
export interface ConflictingWrite {
  /** The name of the device that wrote it. */
  readonly device: string;
  /** `undefined` for a delete. */
  readonly value: Value | undefined;
}

/** When a conflicting write was made, and which writes to its key it had seen. */
export interface WriteVersion {
  /** Milliseconds since the epoch, with a fraction, on the hybrid logical clock. */
  readonly time: number;
  /** The version vector, by device name. */
  readonly vector: Readonly<Record<string, number>>;
}

/** `device` met two writes to one key, neither of which had seen the other. The later won. */
export interface ConflictEvent {
  readonly type: 'conflict';
  readonly device: string;
  readonly bundleName: string;
  readonly storeId: string;
  /** Set if `storeId` is the id of a data object's session. */
  readonly module?: 'dataObject';
  readonly key: string;
  readonly winner: ConflictingWrite;
  readonly loser: ConflictingWrite;
  readonly versions: { readonly winner: WriteVersion; readonly loser: WriteVersion };
}

/** Why something failed, or would fail on a real device, and what to do about it. */
export interface HintEvent {
  readonly type: 'hint';
  readonly device: string;
  /** The kind of hint, in kebab case; stable across releases. */
  readonly id: string;
  readonly message: string;
  /** The `file:line:column` of the app's call that caused it, if one did. It is not enumerable. */
  readonly location?: string;
}

/** Everything that `events$` emits. */
export type EmulatorEvent = DeviceEvent | ChangeEvent | SyncEvent | ConflictEvent | HintEvent;
