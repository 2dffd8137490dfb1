import { errorMessage } from '../../../base/errors.js';
import { describeValue } from '../../../base/text.js';
import { type Explanation, platformError, withHint } from '../../../platform/platform-error.js';

export const NOT_SUPPORTED = 801;
export const INNER_ERROR = 15500000;
export const DELETE_FAILED = 15500010;

/** A failure of the work of a call, as opposed to a refusal of its arguments. */
export class Failure extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly explanation: Explanation,
  ) {
    super(message);
  }

  /** What a promise or a callback gets: a plain object with a numeric code, not an `Error`. */
  forApp(): { code: number; message: string } {
    return withHint({ code: this.code, message: this.message }, this.explanation);
  }
}

/** An error from the checking of arguments. Its code is a string. */
export function refusal(code: number, message: string, explanation: Explanation): Error {
  return platformError(String(code), message, explanation);
}

export function parameterError(message: string, hint: string): Error {
  return refusal(401, `Parameter error. ${message}`, { id: 'preferences-argument', hint });
}

/** `rule` says what was expected, as in "A preferences key must be a string". */
export function wrongType(message: string, rule: string, value: unknown): Error {
  return parameterError(message, `${rule}, not ${describeValue(value)}.`);
}

/** `need` is the count as the device words it; `usage` shows the call. */
export function wrongCount(need: string, usage: string, args: readonly unknown[]): Error {
  return parameterError(
    `Need ${need} parameters!`,
    `The preferences call ${usage} got ${args.length} argument${args.length === 1 ? '' : 's'}. ` +
      'A device counts them exactly, and `undefined` counts too.',
  );
}

export function deviceGone(hint: string): Error {
  return refusal(INNER_ERROR, 'Inner error. The device has stopped.', {
    id: 'preferences-device-stopped',
    hint,
  });
}

/** `action` completes "Could not …". */
export function diskFailure(
  action: string,
  error: unknown,
  code = INNER_ERROR,
  message = 'Inner error.',
): Failure {
  return new Failure(code, message, {
    id: 'preferences-disk',
    hint:
      `Could not ${action}: ${errorMessage(error)}. Check that path, its permissions and the ` +
      'free space, then call again.',
  });
}
