import { isArrayOf, isString } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import { ownerOf } from '../../platform/context-owner.js';
import { platformError } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';

const MAX_NAME_LENGTH = 256;

function invalidParameter(hint: string): Error {
  return platformError(12100001, 'Invalid parameter.', { id: 'bad-argument', hint });
}

/** A wrong type is a 401, thrown at once. A wrong value is for `checkName` and `checkToken`. */
export function checkTypes(call: string, tokenID: unknown, name: unknown): void {
  if (typeof tokenID !== 'number') throw parameterError(call, 'a number as tokenID', tokenID);
  if (!isString(name)) throw parameterError(call, 'the name of a permission', name);
}

export function checkName(call: string, name: unknown): void {
  if (!isString(name) || name === '' || name.length > MAX_NAME_LENGTH) {
    throw invalidParameter(
      `${call} takes a permission of 1 to ${MAX_NAME_LENGTH} characters, not ${describeValue(name)}.`,
    );
  }
}

export function checkToken(call: string, tokenID: number): void {
  if (tokenID === 0) {
    throw invalidParameter(`${call} got the tokenID 0. Pass applicationInfo.accessTokenId.`);
  }
}

export function toNames(call: string, list: unknown): string[] {
  if (!isArrayOf(list, isString)) throw parameterError(call, 'an array of permissions', list);
  return [...list];
}

/** The permissions that a request for the user names. */
export function toRequest(call: string, context: unknown, list: unknown): string[] {
  if (!ownerOf(context)) throw parameterError(call, "an ability's context", context);
  const names = toNames(call, list);
  if (names.length === 0) throw parameterError(call, 'at least one permission', undefined);
  return names;
}
