import type { Device } from '../../../device/device.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { wrongType } from './object-errors.js';
import { ObjectState } from './object-state.js';
import type { RevokeSaveSuccessResponse, SaveSuccessResponse } from './object-types.js';

/** @internal Not a private field, which a page's state proxy around the object could not reach. */
export const STATE = Symbol('state');

/** What the two forms of a data object share. */
export abstract class BaseObject {
  /** The properties of its source. */
  [property: string]: unknown;
  /** @internal */
  declare readonly [STATE]: () => ObjectState;

  /** @internal */
  constructor(device: Device, source: object) {
    const state = new ObjectState(device, this, source);
    Object.defineProperties(this, {
      [STATE]: { value: () => state },
      __sessionId: { enumerable: true, configurable: true, get: () => state.sessionId },
      __version: { enumerable: true, configurable: true, get: () => state.version },
    });
  }

  /** Keeps a copy for `'local'` or for a peer's networkId, which the next join there restores. */
  save(deviceId: string): Promise<SaveSuccessResponse>;
  save(deviceId: string, callback: AsyncCallback<SaveSuccessResponse>): void;
  save(deviceId: unknown, callback?: unknown): unknown {
    const state = this[STATE]();
    const { version } = state;
    return state.inSession('save', callback, (session) => {
      if (typeof deviceId !== 'string') throw wrongType('native', ['deviceId', 'string'], deviceId);
      return () =>
        session.save(deviceId).then(() => ({ sessionId: session.id, version, deviceId }));
    });
  }

  /** Erases the saved copies of this session, here and on the peers within reach. */
  revokeSave(): Promise<RevokeSaveSuccessResponse>;
  revokeSave(callback: AsyncCallback<RevokeSaveSuccessResponse>): void;
  revokeSave(callback?: unknown): unknown {
    return this[STATE]().inSession(
      'revokeSave',
      callback,
      (session) => () => session.revokeSave().then(() => ({ sessionId: session.id })),
    );
  }
}
