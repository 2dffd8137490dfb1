import type { Signal } from '../../../base/signal.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { IntakeHold } from '../../../replica/sync/intake-hold.js';

/** SINGLE_VERSION or DEVICE_COLLABORATION. */
export type StoreKind = 'single' | 'device';

/** The labels that `setSyncRange` was given. */
export interface SyncRange {
  readonly local: readonly string[];
  readonly remote: readonly string[];
}

/** A KV store that the device's data service has loaded, whether or not an app has it open. */
export interface HostedStore {
  readonly bundleName: string;
  readonly storeId: string;
  readonly kind: StoreKind;
  /** 1 to 4, for S1 to S4. */
  readonly securityLevel: number;
  /** Whether an app has it open now, with `autoSync: true`. */
  readonly autoSync: boolean;
  readonly isEncrypted: boolean;
  readonly syncEnabled: boolean;
  readonly syncRange: SyncRange | undefined;
  readonly replica: Replica;
  /** Active while an app has a transaction open. */
  readonly hold: IntakeHold;
  /** Fires when an app opens the store or changes one of the sync settings above. */
  readonly configured: Signal;
  /** Fires for a put or delete outside a transaction, which is what a device's autoSync heeds. */
  readonly wroteDirectly: Signal;
  /** Fires when the replica is about to close. */
  readonly unloaded: Signal;
  /** Keeps the replica open until the returned function is called, or the store is deleted. */
  retain(): () => void;
}
