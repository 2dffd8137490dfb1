import type { HintId } from '../../base/hint-id.js';
import { platformError } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';

export const DISCOVERY_UNAVAILABLE = 11600104;

const MAX_TEXT_LENGTH = 255;

export function permissionMissing(hint: string): Error {
  const message = 'Permission verification failed.';
  return platformError(201, message, { id: 'permission-missing', hint });
}

export function failed(id: HintId, hint: string): Error {
  return platformError(11600101, 'Failed to execute the function.', { id, hint });
}

export function alreadyBinding(): Error {
  const hint = 'A bindTarget call is still running. Wait for its callback before the next.';
  return platformError(11600103, 'Authentication unavailable.', { id: 'bind-in-progress', hint });
}

export function alreadyDiscovering(): Error {
  return platformError(DISCOVERY_UNAVAILABLE, 'Discovery unavailable.', {
    id: 'discovery-in-progress',
    hint: 'A discovery is still running, as each does for two minutes. Call stopDiscovering() first.',
  });
}

export function checkText(call: string, what: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value === '' || value.length > MAX_TEXT_LENGTH) {
    throw parameterError(call, `${what} of 1 to ${MAX_TEXT_LENGTH} characters`, value);
  }
}
