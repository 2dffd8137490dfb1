import type { Eventually } from '../../base/future.js';
import type { Device } from '../../device/device.js';
import type { OpenStore } from '../../device/kv/open-store.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import { refuseInert } from '../../system/stand-ins/refuse-inert.js';
import type { App } from './app.js';
import { systemAppsOnly, toAppError } from './errors.js';

/** Checks a method's arguments, and returns its work. */
export type Operation<T> = (handle: Handle, args: readonly unknown[]) => () => Eventually<T>;

export interface CallRules {
  /** Whether the call works on a closed store too. */
  readonly afterClose?: boolean;
  /** Whether earlier calls have to finish first, and later ones to wait. */
  readonly alone?: boolean;
  readonly explain?: (error: unknown) => unknown;
}

const ORDINARY: CallRules = {};

/** What stands behind one result of `getKVStore`. */
export class Handle {
  readonly device: Device;

  constructor(
    readonly app: App,
    readonly store: OpenStore,
    private readonly openedWithSchema: boolean,
  ) {
    this.device = app.device;
  }

  /** Runs a method that has a callback form and a promise form, in its turn among the store's calls. */
  call<T>(
    label: string,
    args: readonly unknown[],
    operation: Operation<T>,
    { afterClose, alone, explain = toAppError } = ORDINARY,
  ): Promise<T> | undefined {
    refuseInert(this.device, args);
    return asyncCall(this.device, label, args, (given) => {
      const work = operation(this, given);
      const checked = (): Eventually<T> => {
        if (!afterClose) this.store.checkOpen();
        return work();
      };
      const { calls } = this.store;
      return () => (alone ? calls.runAlone(checked, explain) : calls.run(checked, explain));
    });
  }

  /** Runs a method that returns or throws at once. */
  now<T>(work: () => T): T {
    return syncCall(this.device, () => {
      try {
        return work();
      } catch (error) {
        throw toAppError(error);
      }
    });
  }

  /** The store, to write values to. Each handle needs the schema for that, not just the first. */
  writable(): OpenStore {
    if (this.openedWithSchema || !this.store.loaded.replica.schema) return this.store;
    throw this.store.schemaMissing();
  }

  requireSystemApp(what: string): void {
    if (!this.app.isSystemApp) throw systemAppsOnly(what);
  }
}
