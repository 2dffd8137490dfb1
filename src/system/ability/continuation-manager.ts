// `continuationManager`: the system's picker of devices, here a dialog over the app's page.
import { Peers } from '../../device/peers.js';
import { codeZeroMethod, type AsyncMethodWithOption } from '../../platform/async-method.js';
import { notifyListener, syncCall } from '../../platform/calls.js';
import { type Callback, platformError } from '../../platform/platform-error.js';
import { perDevice } from '../../platform/platform-module.js';
import { Display } from '../arkui/display.js';
import type { PromptAction } from '../arkui/prompt-module.js';
import { typeCodeOf } from '../device-manager/device-info.js';
import { checkListedPermission } from '../access-control/declared.js';

// prettier-ignore
export enum DeviceConnectState { IDLE, CONNECTING, CONNECTED, DISCONNECTING }

// prettier-ignore
export enum ContinuationMode { COLLABORATION_SINGLE, COLLABORATION_MULTIPLE }

/** The `id` is a networkId. */
export type ContinuationResult = { id: string; type: string; name: string };
/** Accepted. The picker lists every linked device, and takes one. */
export type ContinuationExtraParams = Record<string, unknown>;

type Event = 'deviceSelected' | 'deviceUnselected';
type Listeners = Map<Event, Callback<ContinuationResult[]>>;
type WithParams<Args extends unknown[], T> = AsyncMethodWithOption<
  Args,
  ContinuationExtraParams,
  T
>;

export default perDevice((device) => {
  const byToken = new Map<number, Listeners>();
  let lastToken = 0;
  const listenersOf = (token: number): Listeners => {
    checkListedPermission(device, 'DISTRIBUTED_DATASYNC');
    const listeners = byToken.get(token);
    if (listeners) return listeners;
    const hint = `${token} is no token that registerContinuation gave.`;
    throw platformError(16600002, 'The specified token or callback is not registered.', {
      id: 'bad-argument',
      hint,
    });
  };
  const register = (): number => {
    checkListedPermission(device, 'DISTRIBUTED_DATASYNC');
    byToken.set(++lastToken, new Map());
    return lastToken;
  };
  const showPicker = (token: number): void => {
    const listeners = listenersOf(token);
    const prompts = device.service(Display).pages?.calls.promptAction as PromptAction | undefined;
    if (!prompts)
      return device.hints.report(
        'picker-cancelled',
        'The picker of devices needs a page to lie over, so it was cancelled.',
      );
    const peers = device.service(Peers).available();
    const buttons = [...peers.map(({ name }) => ({ text: name })), { text: 'Cancel' }];
    prompts.showActionMenu({ title: 'Choose a device', buttons }, (_, answer) => {
      const peer = peers[answer?.index];
      if (!peer) return;
      const chosen = { id: peer.networkId, type: typeCodeOf(peer).name, name: peer.name };
      notifyListener(device, 'deviceSelected', () => listeners.get('deviceSelected')?.([chosen]));
    });
  };
  const registerContinuation: WithParams<[], number> = codeZeroMethod(
    device,
    'registerContinuation',
    register,
  );
  const startContinuationDeviceManager: WithParams<[token: number], void> = codeZeroMethod(
    device,
    'startContinuationDeviceManager',
    showPicker,
  );
  return {
    registerContinuation,
    unregisterContinuation: codeZeroMethod(device, 'unregisterContinuation', (token: number) => {
      listenersOf(token);
      byToken.delete(token);
    }),
    startContinuationDeviceManager,
    updateContinuationState: codeZeroMethod<
      [token: number, deviceId: string, status: DeviceConnectState],
      void
    >(device, 'updateContinuationState', (token) => void listenersOf(token)),
    on: (type: Event, token: number, listener: Callback<ContinuationResult[]>) =>
      syncCall(device, () => void listenersOf(token).set(type, listener)),
    off: (type: Event, token: number) =>
      syncCall(device, () => void listenersOf(token).delete(type)),
  };
});
