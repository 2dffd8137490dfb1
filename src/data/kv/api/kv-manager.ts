import { isRecord } from '../../../base/guards.js';
import { defaultDevice } from '../../../device/default-device.js';
import type { Device } from '../../../device/device.js';
import { KvService } from '../engine/kv-service.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import { ownerOf } from '../../../platform/context-owner.js';
import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import { type App, appOf } from './app.js';
import { listenerArgument } from './arguments.js';
import { toAppError } from './errors.js';
import * as operations from './manager-operations.js';
import { wrongArgument } from './query-arguments.js';
import type { SingleKVStore } from './single-kv-store.js';
import { Subscriptions } from './subscriptions.js';
import type { Options } from './types.js';

const DEATH = 'distributedDataServiceDie';

/** @internal `bound` is the device that the module was imported on, if any. */
export function managerFor(config: unknown, bound?: Device): KVManager {
  const create = (): KVManager => new KVManager(appOf(config, () => bound ?? defaultDevice()));
  // A bad argument is no reason to start the default device.
  const device = (isRecord(config) && ownerOf(config.context)?.device) || bound;
  return device ? syncCall(device, create) : create();
}

/** Opens, closes and deletes the stores of one app on one device. */
export class KVManager {
  readonly #app: App;
  readonly #deaths: Subscriptions;

  /** @internal */
  constructor(app: App) {
    this.#app = app;
    this.#deaths = new Subscriptions(app.device, DEATH);
  }

  /**
   * Opens or creates a store: a `SingleKVStore` or a `DeviceKVStore`, by `kvStoreType`.
   *
   * @throws 401 for a bad id or option.
   * @throws 15100001 if the app has 16 stores open.
   * @throws 15100002 if the store was created with other options.
   * @throws 15100003 if its files are damaged.
   * @example
   * ```js
   * const store = await manager.getKVStore('notes', {
   *   kvStoreType: KVStoreType.SINGLE_VERSION,
   *   securityLevel: SecurityLevel.S1,
   * });
   * ```
   */
  getKVStore<T = SingleKVStore>(storeId: string, options: Options): Promise<T>;
  getKVStore<T = SingleKVStore>(
    storeId: string,
    options: Options,
    callback: AsyncCallback<T>,
  ): void;
  getKVStore(...args: unknown[]): unknown {
    return this.#call('getKVStore', args, operations.getKVStore);
  }

  /** Undoes one `getKVStore`; the last closes all handles. A `rootDir` store needs its options. */
  closeKVStore(appId: string, storeId: string, kvConfig?: Options): Promise<void>;
  closeKVStore(appId: string, storeId: string, callback: AsyncCallback<void>): void;
  closeKVStore(...args: unknown[]): unknown {
    return this.#call('closeKVStore', args, operations.closeKVStore);
  }

  /** Closes a store and removes its data, but not its backups. A `rootDir` store needs its options. */
  deleteKVStore(appId: string, storeId: string, kvConfig?: Options): Promise<void>;
  deleteKVStore(appId: string, storeId: string, callback: AsyncCallback<void>): void;
  deleteKVStore(...args: unknown[]): unknown {
    return this.#call('deleteKVStore', args, operations.deleteKVStore);
  }

  /** The ids of the app's stores, open or not. */
  getAllKVStoreId(appId: string): Promise<string[]>;
  getAllKVStoreId(appId: string, callback: AsyncCallback<string[]>): void;
  getAllKVStoreId(...args: unknown[]): unknown {
    return this.#call('getAllKVStoreId', args, operations.getAllKVStoreId);
  }

  /** Adds a listener for the death of the device's data service. */
  on(event: 'distributedDataServiceDie', deathCallback: Callback<void>): void {
    const { device } = this.#app;
    syncCall(device, () => {
      checkEvent(event);
      const listener = listenerArgument(deathCallback);
      // Not a duplicate if the first went with a restart, so replace it either way.
      this.#deaths.remove(this.#deaths.of(listener));
      this.#deaths.add(listener, '', (deliver) => device.service(KvService).died.listen(deliver));
    });
  }

  /** Removes a listener, or all. */
  off(event: 'distributedDataServiceDie', deathCallback?: Callback<void>): void {
    syncCall(this.#app.device, () => {
      checkEvent(event);
      const listener = arguments.length > 1 ? listenerArgument(deathCallback) : undefined;
      this.#deaths.remove(this.#deaths.of(listener));
    });
  }

  #call<T>(method: string, args: unknown[], operation: operations.ManagerOperation<T>): unknown {
    refuseInert(this.#app.device, args);
    return asyncCall(this.#app.device, method, args, (given) => {
      const work = operation(this.#app, given);
      return () =>
        work().catch((error: unknown) => {
          throw toAppError(error);
        });
    });
  }
}

function checkEvent(event: unknown): void {
  if (event !== DEATH) throw wrongArgument('The event', `'${DEATH}'`, event);
}
