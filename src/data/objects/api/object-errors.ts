// A device throws plain objects with a numeric code from its JavaScript, and errors with a string
// code from its native code.
import type { HintId } from '../../../base/hint-id.js';
import { describeValue } from '../../../base/text.js';
import { platformError, withHint } from '../../../platform/platform-error.js';

export function scriptError(code: number, message: string, hint: string): Error {
  const id = code === 401 ? 'bad-argument' : 'object-asset';
  return withHint({ code, message }, { id, hint }) as unknown as Error;
}

export function nativeError(code: number, message: string, id: HintId, hint: string): Error {
  return platformError(String(code), message, { id, hint });
}

export function wrongType(
  layer: 'script' | 'native',
  [name, type]: [name: string, type: string],
  actual: unknown,
): Error {
  const message = `Parameter error. The type of '${name}' must be '${type}'.`;
  const hint = `The argument ${name} takes the type ${type}, not ${describeValue(actual)}.`;
  return layer === 'script'
    ? scriptError(401, message, hint)
    : nativeError(401, message, 'bad-argument', hint);
}

/** How `save` and `revokeSave` fail on a device. */
export function blankError(id: HintId, hint: string): Error {
  return withHint({}, { id, hint }) as unknown as Error;
}
