import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { notifyListener, promiseCall, syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { isParcelable, MessageSequence, type Parcelable } from '../rpc/message-sequence.js';
import { abilityError, toAbilityError } from './ability-errors.js';
import { sendRequest } from './ability-requests.js';
import { AbilityStack } from './ability-stack.js';
import { checkMethodName } from './callee.js';
import type { AbilityState } from './running-ability.js';
import { checkMayCall, signedBy } from './start-rules.js';
import type { UIAbilityContext } from './ui-ability-context.js';
import type { Want } from './want.js';

/** Gets `release` after `release()`, and `died` when the callee has ended or is out of reach. */
export type OnReleaseCallback = (message: string) => void;
/** Gets `foreground` or `background`. */
export type OnRemoteStateChangeCallback = (message: string) => void;

/** @internal Who hears of the callee's state in each live call of a device, by ticket. */
export class OutgoingCalls {
  readonly live = new Map<string, (state: AbilityState) => void>();
}

/** @internal */
export async function startAbilityByCall(
  device: Device,
  want: Want,
  context: UIAbilityContext,
): Promise<Caller> {
  try {
    checkMayCall(device, want);
    return await Caller.connect(device, want.deviceId!, signedBy(device, context, want));
  } catch (error) {
    throw toAbilityError('startAbilityByCall', error);
  }
}

/** A live call to an ability. While it lasts, the two devices collaborate. */
export class Caller {
  readonly #device: Device;
  readonly #networkId: string;
  readonly #ticket: string;
  readonly #undo: (() => unknown)[];
  #ending: 'release' | 'died' | undefined;
  #onRelease: OnReleaseCallback | undefined;
  #onStateChange: OnRemoteStateChangeCallback | undefined;

  private constructor(device: Device, networkId: string) {
    this.#device = device;
    this.#networkId = networkId;
    this.#ticket = device.random.uuid();
    const { live } = device.service(OutgoingCalls);
    live.set(this.#ticket, (state) => this.#heard(state));
    this.#undo = [
      () => live.delete(this.#ticket),
      device.service(Peers).beginCall(networkId, () => this.#end('died')),
      device.service(AbilityStack).emptied.listen(() => this.#hangUp()),
      device.process.ending.listen(() => this.#hangUp()),
      device.switchingOff.listen(() => {
        this.#onRelease = undefined;
        this.#end('died');
      }),
    ];
  }

  /** @internal */
  static async connect(device: Device, networkId: string, want: Want): Promise<Caller> {
    const caller = new Caller(device, networkId);
    try {
      await sendRequest(device, networkId, { kind: 'call', want, ticket: caller.#ticket });
    } catch (error) {
      caller.#end('died');
      throw error;
    }
    return caller;
  }

  async call(method: string, data: Parcelable): Promise<void> {
    await this.#invoke('call', method, data);
  }

  callWithResult(method: string, data: Parcelable): Promise<MessageSequence> {
    return this.#invoke('callWithResult', method, data);
  }

  /** Ends the call. The callee goes on running. */
  release(): void {
    syncCall(this.#device, () => this.#checkLive('release'));
    this.#hangUp();
  }

  /** The last callback given is the one that is called. */
  onRelease(callback: OnReleaseCallback): void {
    this.#onRelease = this.#checked('onRelease', callback);
  }

  onRemoteStateChange(callback: OnRemoteStateChangeCallback): void {
    this.#onStateChange = this.#checked('onRemoteStateChange', callback);
  }

  on(type: 'release', callback: OnReleaseCallback): void {
    this.#checkType('on', type);
    this.onRelease(callback);
  }

  off(type: 'release', callback?: OnReleaseCallback): void {
    this.#checkType('off', type);
    if (!callback || callback === this.#onRelease) this.#onRelease = undefined;
  }

  #invoke(call: string, method: string, data: unknown): Promise<MessageSequence> {
    return promiseCall(this.#device, call, async () => {
      checkMethodName(call, method);
      if (!isParcelable(data)) throw parameterError(call, 'an object with marshalling()', data);
      this.#checkLive(call);
      const parcel = MessageSequence.base64Of(data);
      const request = { kind: 'invoke', ticket: this.#ticket, method, data: parcel } as const;
      const answer = await sendRequest(this.#device, this.#networkId, request).catch((error) => {
        throw toAbilityError(call, error);
      });
      return MessageSequence.fromBase64(String(answer));
    });
  }

  #heard(state: AbilityState): void {
    if (state === 'ended') return this.#end('died');
    notifyListener(this.#device, 'onRemoteStateChange', () => this.#onStateChange?.(state));
  }

  #hangUp(): void {
    this.#end('release');
    // If this fails the link is gone, which ends the call on the other side too.
    const request = { kind: 'release', ticket: this.#ticket } as const;
    sendRequest(this.#device, this.#networkId, request).catch(() => undefined);
  }

  #end(ending: 'release' | 'died'): void {
    if (this.#ending) return;
    this.#ending = ending;
    for (const undo of this.#undo) undo();
    notifyListener(this.#device, 'onRelease', () => this.#onRelease?.(ending));
  }

  #checkLive(call: string): void {
    const remedy = 'Get a new caller from startAbilityByCall.';
    if (this.#ending === 'release') {
      throw abilityError('caller-released', `${call} came after release(). ${remedy}`);
    }
    if (this.#ending) {
      const cause = 'came after the callee ended or the link to its device was lost';
      throw abilityError('callee-gone', `${call} ${cause}. ${remedy}`);
    }
  }

  #checked<T>(call: string, callback: T): T {
    return syncCall(this.#device, () => {
      if (typeof callback !== 'function') throw parameterError(call, 'a function', callback);
      if (this.#ending === 'release') this.#checkLive(call);
      return callback;
    });
  }

  #checkType(call: string, type: unknown): void {
    syncCall(this.#device, () => {
      if (type !== 'release') throw parameterError(call, "the event 'release'", type);
    });
  }
}
