import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import type { MessageSequence, Parcelable } from '../rpc/message-sequence.js';
import { abilityError } from './ability-errors.js';

/** Answers one method. It must return its result at once. */
export type CalleeCallback = (data: MessageSequence) => Parcelable;

/** The methods that an ability offers to those who call it. */
export class Callee {
  /** @internal */
  readonly methods = new Map<string, CalleeCallback>();
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
  }

  on(method: string, callback: CalleeCallback): void {
    syncCall(this.#device, () => {
      checkMethodName('callee.on', method);
      if (typeof callback !== 'function') throw parameterError('callee.on', 'a function', callback);
      if (this.methods.has(method)) {
        const hint = `The method ${quote(method)} has a callback already. Call callee.off first.`;
        throw abilityError('callee-method-taken', hint);
      }
      this.methods.set(method, callback);
    });
  }

  off(method: string): void {
    syncCall(this.#device, () => {
      checkMethodName('callee.off', method);
      if (this.methods.delete(method)) return;
      throw abilityError('callee-method-missing', `The method ${quote(method)} has no callback.`);
    });
  }
}

export function checkMethodName(call: string, method: unknown): void {
  if (typeof method !== 'string' || method === '') {
    throw parameterError(call, "a method's name", method);
  }
}
