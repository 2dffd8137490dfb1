import { isArrayOf, isRecord, isString } from '../../../base/guards.js';
import { describeValue } from '../../../base/text.js';
import { syncCall } from '../../../platform/calls.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { assetOfFile } from './assets.js';
import { BaseObject, STATE } from './base-object.js';
import { scriptError, wrongType } from './object-errors.js';
import type { ObjectState } from './object-state.js';
import type { BindInfo, ObjectEvents } from './object-types.js';

const SESSION_ID = /^\w{1,128}$/;
const MAX_ASSETS = 50;

/** An object whose properties sync with those of the objects in the same session on other devices. */
export class DataObject extends BaseObject {
  /**
   * Joins a session, or leaves without an id. As on a device this happens at once, a failure is
   * thrown in either form, and the callback runs before the call returns.
   */
  setSessionId(sessionId?: string): Promise<void>;
  setSessionId(sessionId: string, callback: AsyncCallback<void>): void;
  setSessionId(callback: AsyncCallback<void>): void;
  setSessionId(sessionId?: unknown, callback?: unknown): unknown {
    const state = this[STATE]();
    if (sessionId !== state.sessionId) syncCall(state.device, () => move(state, sessionId));
    // A lone callback gets the object where its error belongs, as on a device.
    if (typeof sessionId === 'function')
      return Reflect.apply(sessionId, undefined, [this]) as unknown;
    if (typeof callback === 'function')
      return Reflect.apply(callback, undefined, [null, this]) as unknown;
    return Promise.resolve(null);
  }

  on<E extends keyof ObjectEvents>(type: E, callback: ObjectEvents[E]): void {
    const { device, listeners, sessionId } = this[STATE]();
    syncCall(device, () => listeners.add(type, callback, sessionId !== undefined));
  }

  /** Without a callback, removes every listener of the event. */
  off<E extends keyof ObjectEvents>(type: E, callback?: ObjectEvents[E]): void {
    const { device, listeners } = this[STATE]();
    syncCall(device, () => listeners.remove(type, callback));
  }

  /** Before joining: makes `assetKey` a list of one asset, for a file in `distributedFilesDir`. */
  setAsset(assetKey: string, uri: string): Promise<void> {
    return addAssets(this[STATE](), assetKey, [uri]);
  }

  /** Like `setAsset`, for 1 to 50 files. Each is also a property: `assetsKey` plus its index. */
  setAssets(assetsKey: string, uris: string[]): Promise<void> {
    return addAssets(this[STATE](), assetsKey, uris);
  }

  /** Checks its arguments and succeeds. On a device it lets the cloud resolve an asset's conflicts. */
  bindAssetStore(assetKey: string, bindInfo: BindInfo): Promise<void>;
  bindAssetStore(assetKey: string, bindInfo: BindInfo, callback: AsyncCallback<void>): void;
  bindAssetStore(assetKey: unknown, bindInfo: unknown, callback?: unknown): unknown {
    const state = this[STATE]();
    return state.inSession('bindAssetStore', callback, () => {
      if (!isString(assetKey)) throw wrongType('native', ['assetKey', 'string'], assetKey);
      if (!isBindInfo(bindInfo)) throw wrongType('native', ['bindInfo', 'BindInfo'], bindInfo);
      const hint = 'bindAssetStore() has no effect: it serves cloud sync, which is not emulated.';
      return () => state.device.hints.report('not-emulated', hint);
    });
  }
}

function move(state: ObjectState, id: unknown): void {
  state.leave();
  if (id === undefined || id === null || id === '' || typeof id === 'function') return;
  if (typeof id === 'number' || typeof id === 'boolean') {
    throw wrongType('native', ['sessionId', 'string'], id);
  }
  if (typeof id === 'string' && SESSION_ID.test(id)) return state.join(id);
  throw scriptError(
    401,
    'The sessionId allows only letters, digits, and underscores(_), and cannot exceed 128 in length.',
    `A session id has 1 to 128 letters, digits or underscores, unlike ${describeValue(id)}. genSessionId() makes one.`,
  );
}

function addAssets(state: ObjectState, key: unknown, uris: unknown): Promise<void> {
  return syncCall(state.device, () => {
    if (state.sessionId !== undefined) {
      const hint = 'Call setAsset() and setAssets() before setSessionId().';
      throw scriptError(15400003, 'SessionId has been set, and asset cannot be set.', hint);
    }
    const isText = (value: unknown): value is string => isString(value) && value !== '';
    if (!isText(key) || !isArrayOf(uris, isText) || uris.length === 0 || uris.length > MAX_ASSETS) {
      const hint = `Give a property name and 1 to ${MAX_ASSETS} URIs, none of them empty.`;
      throw scriptError(15400002, 'The property or uri of the asset is invalid.', hint);
    }
    const assets = uris.map((uri) => assetOfFile(state.device, uri));
    const singly = Object.fromEntries(assets.map((asset, index) => [`${key}${index}`, asset]));
    state.extend({ ...singly, [key]: assets });
    return Promise.resolve();
  });
}

function isBindInfo(value: unknown): value is BindInfo {
  return (
    isRecord(value) &&
    isRecord(value.primaryKey) &&
    [value.storeName, value.tableName, value.field, value.assetName].every(isString)
  );
}
