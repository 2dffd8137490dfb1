import { platformError } from '../../../platform/platform-error.js';

const FAILURES = {
  'not-copyable': [10200006, 'An exception occurred during serialization.'],
  'not-concurrent': [10200014, 'The function is not marked as concurrent.'],
  'not-running': [10200015, 'The task to cancel does not exist.'],
  'group-not-running': [10200018, 'The task group to cancel does not exist.'],
  canceled: [10200018, 'The task has been canceled.'],
  'outside-task': [10200022, 'The function is not called in the TaskPool thread.'],
  'no-receiver': [10200024, 'The callback is not registered on the host side.'],
  circular: [10200026, 'There is a circular dependency.'],
  'negative-time': [10200028, 'The delayTime or the period is less than zero.'],
  discarded: [10200054, 'The asyncRunner task is discarded.'],
  'timed-out': [10200058, 'Task timed out.'],
} as const;

export function taskError(kind: keyof typeof FAILURES, hint: string): Error {
  const [code, message] = FAILURES[kind];
  return platformError(code, message, { id: `task-${kind}`, hint });
}
