import { isString } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { adviseOnDelete } from '../engine/namesakes.js';
import { type Opened, RelationalStores } from '../engine/relational-stores.js';
import { RelationalError } from '../storage/relational-error.js';
import type { BaseContext } from '../../../system/ability/base-context.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { checkCount, invalid, toIntIn, toText } from './arguments.js';
import { CLASSIC, direct, later, MODERN, translating } from './calls.js';
import { type Config, fileId, toConfig, toContext, toOpenConfig } from './config.js';
import { RebuildType, type Tokenizer } from './enums.js';
import type { RdbStore } from './rdb-store.js';
import { rdbStore, storeChannel } from '../on-first-use.js';
import type { StoreConfig } from './types.js';

/**
 * Opens a database on the device that `context` belongs to, creating it if need be.
 *
 * @throws 401 for a bad context or setting.
 * @throws 14800011 if the file cannot be read as a database.
 * @throws 14800017 if it was created with other settings, such as a higher security level.
 * @example
 * ```js
 * const store = await getRdbStore(phone.context, { name: 'notes.db', securityLevel: 1 });
 * await store.executeSql('CREATE TABLE IF NOT EXISTS note (title TEXT)');
 * await store.insert('note', { title: 'Milk' });
 * ```
 */
export function getRdbStore(context: BaseContext, config: StoreConfig): Promise<RdbStore>;
export function getRdbStore(
  context: BaseContext,
  config: StoreConfig,
  callback: AsyncCallback<RdbStore>,
): void;
export function getRdbStore(...args: unknown[]): Promise<RdbStore> {
  const device = deviceOf(args[0]);
  return later<RdbStore>(device, 'getRdbStore', args, (rest) => {
    checkCount(rest, 2);
    const config = toOpenConfig(toContext(rest[0]), rest[1]);
    return () => {
      const stores = storesFor(device, config);
      const opened = openLater(stores, config);
      if (!(opened instanceof Promise)) return handleOn(stores, opened, config);
      return opened.then((rebuilt) => handleOn(stores, rebuilt, config));
    };
  });
}

/** The Sync form of `getRdbStore`. It refuses a config that differs from an open handle's. */
export function getRdbStoreSync(context: BaseContext, config: StoreConfig): RdbStore {
  const device = deviceOf(context, MODERN);
  const refuse = (_: string, hint: string): ReturnType<typeof invalid> => invalid(hint);
  const open = (): RdbStore => {
    const checked = toOpenConfig(toContext(context), config, refuse);
    const stores = storesFor(device, checked);
    return handleOn(stores, stores.openNow(checked), checked);
  };
  return direct(device, open, MODERN);
}

/** Removes a database and its key. A store with a `customDir` must be named by its config. */
export function deleteRdbStore(context: BaseContext, store: string | StoreConfig): Promise<void>;
export function deleteRdbStore(
  context: BaseContext,
  store: string | StoreConfig,
  callback: AsyncCallback<void>,
): void;
export function deleteRdbStore(...args: unknown[]): Promise<void> {
  const device = deviceOf(args[0]);
  return later<void>(device, 'deleteRdbStore', args, (rest) => {
    checkCount(rest, 2);
    const [context, store] = [toContext(rest[0]), rest[1]];
    const id = isString(store)
      ? { ...fileId(context, toText('name', store)), inMemory: false }
      : toConfig(context, store);
    return () => {
      const stores = device.service(RelationalStores);
      if (!id.inMemory) adviseOnDelete(stores, id);
      return stores.delete(id);
    };
  });
}

/** Always false: vector stores are not emulated. */
export function isVectorSupported(): boolean {
  return false;
}

/** True only for `NONE_TOKENIZER`, so that an app which asks takes its path without ICU. */
export function isTokenizerSupported(tokenizer: Tokenizer): boolean {
  return translating(CLASSIC, () => toIntIn('tokenizer', tokenizer, 0, 2) === 0);
}

function deviceOf(context: unknown, style = CLASSIC): Device {
  return translating(style, () => toContext(context)).device;
}

function storesFor(device: Device, { refusal }: Config): RelationalStores {
  if (refusal) throw refusal;
  return device.service(RelationalStores);
}

function openLater(stores: RelationalStores, config: Config): Opened | Promise<Opened> {
  try {
    return stores.open(config);
  } catch (error) {
    // The code for a lost key came with API 14.
    const isNewCode = error instanceof RelationalError && error.kind === 'key-lost';
    throw isNewCode && config.isLegacy ? new RelationalError('other', error.message) : error;
  }
}

function handleOn(stores: RelationalStores, opened: Opened, config: Config): RdbStore {
  const channel = new storeChannel.StoreChannel(stores, opened, config);
  return new rdbStore.RdbStore(channel, opened.rebuilt ? RebuildType.REBUILT : RebuildType.NONE);
}
