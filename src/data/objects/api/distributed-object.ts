import { errorCode } from '../../../base/errors.js';
import { reportHint } from '../../../platform/platform-error.js';
import { BaseObject, STATE } from './base-object.js';
import { wrongType } from './object-errors.js';
import type { ObjectEvents } from './object-types.js';

/** A data object in the form of API 8, whose methods do not throw. */
export class DistributedObject extends BaseObject {
  /** Joins a session, or leaves without an id. Returns whether the object is now in one. */
  setSessionId(sessionId?: string): boolean {
    const state = this[STATE]();
    if (sessionId !== state.sessionId) {
      state.leave();
      quietly(this, () => {
        if (sessionId === undefined || sessionId === null || sessionId === '') return;
        if (typeof sessionId !== 'string')
          throw wrongType('native', ['sessionId', 'string'], sessionId);
        state.join(sessionId);
      });
    }
    return state.sessionId !== undefined;
  }

  on<E extends keyof ObjectEvents>(type: E, callback: ObjectEvents[E]): void {
    quietly(this, () => this[STATE]().listeners.add(type, callback, false));
  }

  /** Without a callback, removes every listener of the event. */
  off<E extends keyof ObjectEvents>(type: E, callback?: ObjectEvents[E]): void {
    quietly(this, () => this[STATE]().listeners.remove(type, callback));
  }
}

/** What a device's native code refuses, with its string code, is only a hint in this form. */
function quietly(object: DistributedObject, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (typeof errorCode(error) !== 'string') throw error;
    reportHint(object[STATE]().device, error);
  }
}
