import { errorMessage } from '../../base/errors.js';
import { describeValue, quote } from '../../base/text.js';
import type { Device, Stoppable } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import type { PeerInfo } from '../../network/link.js';
import { AppErrors } from '../../device/app-errors.js';
import { isParcelable, MessageSequence } from '../rpc/message-sequence.js';
import { LaunchReason } from './ability-constant.js';
import { refusal } from './ability-errors.js';
import { AbilityManager } from './ability-manager.js';
import { sendRequest } from './ability-requests.js';
import type { DeclaredAbility } from './declared-abilities.js';
import type { AbilityState, RunningAbility } from './running-ability.js';
import type { Want } from './want.js';

const TO_FOREGROUND = 'ohos.aafwk.param.callAbilityToForeground';

/** The live calls to this device's abilities. */
export class IncomingCalls implements Stoppable {
  readonly #calls = new Map<string, { callee?: RunningAbility; undo: (() => void)[] }>();

  constructor(private readonly device: Device) {}

  /** Resolves once the ability's `onCreate` has run. */
  async accept(
    peer: PeerInfo,
    ticket: string,
    declared: DeclaredAbility,
    want: Want,
  ): Promise<void> {
    const { device } = this;
    if (declared.declaration?.launchType === 'specified') {
      const reason = `${declared.name} cannot be called, because its launchType is specified.`;
      throw refusal('ability-not-callable', reason);
    }
    // From now on, so that what the ability writes in its onCreate syncs.
    const undo = [device.service(Peers).beginCall(peer.networkId, () => this.end(ticket))];
    this.#calls.set(ticket, { undo });
    const manager = device.service(AbilityManager);
    const inBackground = want.parameters?.[TO_FOREGROUND] !== true;
    const start = manager.start(declared, want, { reason: LaunchReason.CALL, inBackground });
    manager.reportFailureOf(start);
    const callee = await start.catch((error: unknown) => {
      this.end(ticket);
      throw refusal('ability-failed', `${declared.name} failed to start: ${errorMessage(error)}`);
    });
    if (!this.#calls.has(ticket)) return;
    this.#calls.set(ticket, { callee, undo });
    const tell = (state: AbilityState): void => {
      if (state === 'ended') this.end(ticket);
      // If this fails the link is gone, which the caller sees for itself.
      sendRequest(device, peer.networkId, { kind: 'state', ticket, state }).catch(() => undefined);
    };
    undo.push(
      callee.stateChanged.listen(tell),
      device.process.ending.listen(() => tell('ended')),
    );
  }

  invoke(ticket: string, method: string, data: string): string {
    const callee = this.#calls.get(ticket)?.callee;
    if (!callee) throw refusal('callee-gone', 'The ability that was called has ended.');
    const title = `The method ${quote(method)} of ${callee.declared.name}`;
    const callback = callee.instance.callee.methods.get(method);
    if (!callback) throw refusal('ability-failed', `${title} is not registered with callee.on.`);
    let result: unknown;
    try {
      result = callback(MessageSequence.fromBase64(data));
      if (isParcelable(result)) return MessageSequence.base64Of(result);
    } catch (error) {
      this.device.service(AppErrors).report(error);
      throw refusal('ability-failed', `${title} threw: ${errorMessage(error)}`);
    }
    const given = result instanceof Promise ? 'a promise' : describeValue(result);
    throw refusal('callee-no-result', `${title} ran, but returned ${given}, not a Parcelable.`);
  }

  end(ticket: string): void {
    for (const undo of this.#calls.get(ticket)?.undo ?? []) undo();
    this.#calls.delete(ticket);
  }

  stop(): void {
    for (const ticket of [...this.#calls.keys()]) this.end(ticket);
  }
}
