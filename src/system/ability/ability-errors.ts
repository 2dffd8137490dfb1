import { platformError } from '../../platform/platform-error.js';
import { SyncError } from '../../replica/sync/sync-error.js';

const INNER_ERROR = [16000050, 'Internal error.'] as const;

/** By the id of the hint. */
const FAILURES = {
  'ability-missing': [16000001, 'The specified ability does not exist.'],
  'ability-not-callable': [16000002, 'Incorrect ability type.'],
  'ability-unmatched': [16000019, 'No matching ability is found.'],
  'ability-failed': INNER_ERROR,
  'ability-refused': INNER_ERROR,
  'ability-from-background': [201, 'Permission verification failed.'],
  'permission-missing': [201, 'Permission verification failed.'],
  'caller-released': [16200001, 'The caller has been released.'],
  'callee-gone': [16200002, 'The callee does not exist.'],
  'callee-method-taken': [16200004, 'The method has been registered.'],
  'callee-method-missing': [16200005, 'The method has not been registered.'],
  'callee-no-result': [1, 'Inner Error.'],
} as const;

export type AbilityFailure = keyof typeof FAILURES;

export function abilityError(id: AbilityFailure, hint: string): Error {
  const [code, message] = FAILURES[id];
  return platformError(code, message, { id, hint });
}

/** A failure in the form that crosses a link. */
export function refusal(id: AbilityFailure, reason: string): SyncError {
  return new SyncError('refused', id, reason);
}

/** Gives what went wrong on either device the code that the app expects. */
export function toAbilityError(call: string, error: unknown): unknown {
  if (!(error instanceof SyncError)) return error;
  const { id } = error;
  const [code, message] = Object.hasOwn(FAILURES, id)
    ? FAILURES[id as AbilityFailure]
    : INNER_ERROR;
  return platformError(code, message, { id, hint: `${call} failed. ${error.message}` });
}
