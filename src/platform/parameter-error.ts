import { describeValue } from '../base/text.js';
import { platformError } from './platform-error.js';

/** The 401 with which the system's modules refuse an argument. */
export function parameterError(call: string, expected: string, actual: unknown): Error {
  const hint = `${call} takes ${expected}, not ${describeValue(actual)}.`;
  return platformError(401, `Parameter error. ${hint}`, { id: 'bad-argument', hint });
}
