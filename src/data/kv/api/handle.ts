import type { Eventually } from '../../../base/receiver.js';
import type { Device } from '../../../device/device.js';
import type { Turn } from '../engine/call-queue.js';
import type { OpenStore } from '../engine/open-store.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import type { Call } from '../../../platform/pending-call.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import type { App } from './app.js';
import { systemAppsOnly, toAppError } from './errors.js';

/** Checks a method's arguments, and returns its work. */
export type Operation<T> = (
  handle: Handle,
  args: readonly unknown[],
) => (call: Call) => Eventually<T>;

export interface CallRules extends Turn {
  /** Whether the call works on a closed store too. */
  readonly afterClose?: boolean;
}

const ORDINARY: CallRules = { explain: toAppError };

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
    rules?: CallRules,
  ): Promise<T> | undefined {
    refuseInert(this.device, args);
    const { store } = this;
    const turn = rules ? { ...ORDINARY, ...rules } : ORDINARY;
    return asyncCall(
      this.device,
      label,
      args,
      (given) => operation(this, given),
      (call, work) => {
        const checked = (): ReturnType<typeof work> => {
          if (!turn.afterClose) store.checkOpen();
          return work(call);
        };
        store.calls.add(call, checked, turn);
      },
    );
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
