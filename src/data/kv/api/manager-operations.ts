import { compareUtf8, quote } from '../../../base/text.js';
import { BUNDLE_NAME_RULE, isBundleName, type StoreAddress } from '../engine/address.js';
import { KvError } from '../engine/kv-error.js';
import { KvService } from '../engine/kv-service.js';
import type { App } from './app.js';
import { nonEmptyArgument } from './arguments.js';
import { DeviceKVStore } from './device-kv-store.js';
import { Handle } from './handle.js';
import { addressOf, openRequestOf, storeIdArgument } from './open-arguments.js';
import { wrongArgument } from './query-arguments.js';
import { SingleKVStore } from './single-kv-store.js';

const MAX_APP_ID_BYTES = 255;
const MAX_ENGINE_NAME_BYTES = 128;
const MAX_ENGINE_PATH_BYTES = 512;

/** Checks a method's arguments, and returns its work. */
export type ManagerOperation<T> = (app: App, args: readonly unknown[]) => () => Promise<T>;

export const getKVStore: ManagerOperation<SingleKVStore> = (app, [storeId, options]) => {
  const request = openRequestOf(app, storeIdArgument(storeId), options);
  return async () => {
    checkBundleName('bundleName', app.bundleName, whyNotAppId(app.databaseDir.app, app.bundleName));
    const store = await app.device.service(KvService).open(request);
    adviseOnLengths(app, request.address);
    if (request.schema && !store.loaded.replica.schema) {
      const hint = `${store.name} is open already, without a schema, so this one is ignored. Close it first.`;
      app.device.hints.report('schema-ignored', hint);
    }
    const handle = new Handle(app, store, request.schema !== undefined);
    return store.loaded.kind === 'device' ? new DeviceKVStore(handle) : new SingleKVStore(handle);
  };
};

export const closeKVStore: ManagerOperation<void> = (app, args) => {
  const appId = nonEmptyArgument('appId', args[0]);
  const address = addressOf(app, storeIdArgument(args[1]), args[2]);
  return async () => {
    checkBundleName('appId', appId, ` ${mismatch(app, appId)}`);
    if (address.rootDir?.path === '') throw emptyRootDir();
    if (appId === app.bundleName) return app.device.service(KvService).close(address);
    app.device.hints.reportInCall(
      'wrong-app-id',
      `closeKVStore() closed nothing. ${mismatch(app, appId)}`,
    );
  };
};

export const deleteKVStore: ManagerOperation<void> = (app, args) => {
  const appId = nonEmptyArgument('appId', args[0]);
  const address = addressOf(app, storeIdArgument(args[1]), args[2]);
  return async () => {
    checkBundleName('appId', appId, ` ${mismatch(app, appId)}`);
    if (address.rootDir?.path === '') throw emptyRootDir();
    const service = app.device.service(KvService);
    if (appId !== app.bundleName) {
      const hint = `${mismatch(app, appId)} With it, deleteKVStore() deletes only a closed store.`;
      if (service.isOpen(address)) throw new KvError('refused', 'wrong-app-id', hint);
      app.device.hints.reportInCall('wrong-app-id', hint);
    }
    await service.delete(address);
  };
};

export const getAllKVStoreId: ManagerOperation<string[]> = (app, args) => {
  const appId = nonEmptyArgument('appId', args[0]);
  if (Buffer.byteLength(appId) > MAX_APP_ID_BYTES) {
    throw wrongArgument('appId', `at most ${MAX_APP_ID_BYTES} bytes long`, appId);
  }
  return async () => {
    checkBundleName('appId', appId, ` ${mismatch(app, appId)}`);
    if (appId !== app.bundleName) {
      throw new KvError(
        'denied',
        'wrong-app-id',
        `An app can list only its own stores. ${mismatch(app, appId)}`,
      );
    }
    const service = app.device.service(KvService);
    await service.quiet();
    const { stores, problems } = service.list(appId);
    for (const problem of problems) {
      app.device.hints.report('store-unreadable', `A store is left out of the list. ${problem}`);
    }
    return [...new Set(stores.map(({ storeId }) => storeId))].sort(compareUtf8);
  };
};

function checkBundleName(what: string, name: string, advice: string): void {
  if (isBundleName(name)) return;
  throw new KvError(
    'invalid',
    'bad-argument',
    `${what} must be ${BUNDLE_NAME_RULE}, and is ${quote(name)}.${advice}`,
  );
}

/** The service accepts these, and the engine below it does not. */
function adviseOnLengths({ device }: App, { bundleName, rootDir }: StoreAddress): void {
  const problem =
    (bundleName.length > MAX_ENGINE_NAME_BYTES && `bundleName is over ${MAX_ENGINE_NAME_BYTES}`) ||
    (Buffer.byteLength(rootDir?.path ?? '') > MAX_ENGINE_PATH_BYTES &&
      `rootDir is over ${MAX_ENGINE_PATH_BYTES}`);
  if (problem)
    device.hints.report(
      'name-too-long',
      `A device cannot open a store whose ${problem} bytes long.`,
    );
}

function emptyRootDir(): KvError {
  return new KvError(
    'invalid',
    'bad-root-dir',
    'rootDir is empty. Leave the property out altogether.',
  );
}

function mismatch({ bundleName }: App, appId: string): string {
  return `The appId ${quote(appId)} is not the manager's bundleName, ${quote(bundleName)}.${whyNotAppId(bundleName, appId)}`;
}

/** The parameter's name leads apps to `signatureInfo.appId`: the bundle name, `_` and a key. */
function whyNotAppId(bundleName: string, given: string): string {
  if (!given.startsWith(`${bundleName}_`)) return '';
  return ` It looks like signatureInfo.appId. Pass the bundle name, ${quote(bundleName)}.`;
}
