// What an ability asks of the system through its context.
import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import type { PeerInfo } from '../../network/link.js';
import { skipsUnemulated } from '../app-project.js';
import { toAbilityError } from './ability-errors.js';
import { AbilityManager } from './ability-manager.js';
import { sendRequest } from './ability-requests.js';
import { AbilityStack } from './ability-stack.js';
import { declaredAbilities } from './declared-abilities.js';
import type { RunningAbility } from './running-ability.js';
import { checkInFront, signedBy } from './start-rules.js';
import type { UIAbilityContext } from './ui-ability-context.js';
import type { AbilityResult, Want } from './want.js';

/** The results that a device's abilities wait for, by ticket. */
export class AwaitedResults {
  readonly receivers = new Map<string, (result: AbilityResult) => void>();
}

/** Resolves once the device that the want is for has accepted it, before the ability runs. */
export async function startAbility(
  device: Device,
  want: Want,
  /** Undefined for the test framework, which may start an ability at any time. */
  caller?: UIAbilityContext,
  ticket?: string,
): Promise<void> {
  try {
    if (isSkipped(device, want)) return;
    if (caller) checkInFront(device, want);
    const request = {
      kind: 'start',
      want: caller ? signedBy(device, caller, want) : want,
      ticket,
    } as const;
    await sendRequest(device, want.deviceId || device.identity.networkId, request);
  } catch (error) {
    throw toAbilityError(ticket ? 'startAbilityForResult' : 'startAbility', error);
  }
}

/** Resolves as `startAbility` does. `receive` is called when the ability ends. */
export async function startAbilityForResult(
  device: Device,
  want: Want,
  caller: UIAbilityContext,
  receive: (result: AbilityResult) => void,
): Promise<void> {
  const { receivers } = device.service(AwaitedResults);
  const ticket = device.random.uuid();
  receivers.set(ticket, receive);
  await startAbility(device, want, caller, ticket).catch((error: unknown) => {
    receivers.delete(ticket);
    throw error;
  });
}

export function sendResult(
  device: Device,
  starter: PeerInfo,
  ticket: string,
  result: AbilityResult,
): void {
  sendRequest(device, starter.networkId, { kind: 'result', ticket, result }).catch((error) => {
    const hint = `An ability's result did not reach ${quote(starter.name)}. ${errorMessage(error)}`;
    device.hints.report('ability-result-lost', hint);
  });
}

/** Does nothing for a context whose ability is not running. */
export function terminate(device: Device, context: UIAbilityContext, result?: AbilityResult): void {
  const manager = device.service(AbilityManager);
  const running = runningWith(device, context);
  // Not awaited: the ability's own onDestroy may be waiting for this call.
  if (running && !manager.isEnding(running)) manager.reportFailureOf(manager.end(running, result));
}

export function moveToBackground(device: Device, context: UIAbilityContext): void {
  const manager = device.service(AbilityManager);
  const running = runningWith(device, context);
  if (running) manager.reportFailureOf(manager.sendToBack(running));
}

function runningWith(device: Device, context: UIAbilityContext): RunningAbility | undefined {
  return device.service(AbilityStack).running.find((running) => running.context === context);
}

/** Opening the browser or the settings is no part of the app's data, so it need not stop the app. */
function isSkipped(device: Device, { deviceId, bundleName, abilityName, action }: Want): boolean {
  if (deviceId || !skipsUnemulated(device) || bundleName === device.bundleName) return false;
  if (!bundleName && (abilityName || hasSkill(device, action))) return false;
  const other = bundleName ? `the app ${quote(bundleName)}` : 'another app';
  device.hints.report(
    'not-emulated',
    `Starting ${other} was skipped: the only app on a device is ${quote(device.bundleName)}.`,
  );
  return true;
}

function hasSkill(device: Device, action = ''): boolean {
  return declaredAbilities(device).some(({ declaration }) =>
    declaration?.skills.some(({ actions }) => actions.includes(action)),
  );
}
